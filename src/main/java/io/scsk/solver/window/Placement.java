package io.scsk.solver.window;

import io.scsk.solver.run.Answer;
import io.scsk.solver.run.Meter;
import java.util.Arrays;

/** An exact word laid against the inexact one. Positions count from the inexact word's first letter. */
final class Placement {
    /** What {@link #editsAfter} gives for two placements that cannot be neighbours. */
    static final int CLASH = Integer.MAX_VALUE / 2;

    /** The word, or {@link Answer#NO_WORD} for an edge of the superstring, which has no letters. */
    final int word;

    final int start;
    final int end;

    /** How far this placement lowers the bound, in price units. */
    final long gain;

    private final int[] letters;

    /** The ascending positions at which the inexact word has to change. */
    private final int[] edits;

    Placement(int word, int[] letters, int start, long gain, int[] inexact, Meter meter) {
        this.word = word;
        this.letters = letters;
        this.start = start;
        this.end = start + letters.length;
        this.gain = gain;
        int[] found = new int[4];
        int count = 0;
        int from = Math.max(0, start);
        int to = Math.min(end, inexact.length);
        for (int position = from; position < to; position++) {
            if (letters[position - start] != inexact[position]) {
                found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
                found[count++] = position;
            }
        }
        meter.tick(16 + to - from);
        meter.reserve(80 + 4L * count);
        edits = Arrays.copyOf(found, count);
    }

    int editCount() {
        return edits.length;
    }

    /** The last {@code count} edits begin here; past every position when there are none. */
    int firstOfLastEdits(int count) {
        return count == 0 ? Integer.MAX_VALUE : edits[edits.length - count];
    }

    /**
     * The edits that this placement adds when it comes next after {@code previous}. Where the two overlap they must
     * agree, which is to say that they make the same edits; those count once.
     */
    int editsAfter(Placement previous) {
        if (start >= previous.end) {
            return edits.length;
        }
        if (start <= previous.start || end <= previous.end) {
            return CLASH;
        }
        int theirs = previous.edits.length;
        while (theirs > 0 && previous.edits[theirs - 1] >= start) {
            theirs--;
        }
        int shared = 0;
        for (; theirs < previous.edits.length; theirs++, shared++) {
            int position = previous.edits[theirs];
            if (shared == edits.length
                    || edits[shared] != position
                    || letters[position - start] != previous.letters[position - previous.start]) {
                return CLASH;
            }
        }
        return shared < edits.length && edits[shared] < previous.end ? CLASH : edits.length - shared;
    }

    void applyTo(int[] spelling) {
        for (int position : edits) {
            spelling[position] = letters[position - start];
        }
    }
}
