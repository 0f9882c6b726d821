package io.scsk.solver.window;

import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.run.Answer;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Words;
import java.util.Arrays;
import java.util.Optional;

/**
 * A way for the inexact word to fit every superstring of the others: inside another piece, or anywhere at all when each
 * of its letters may change. No window can do better than that.
 */
public final class Cover {
    private final int host;
    private final int start;
    private final int[] spelling;

    private Cover(int host, int start, int[] spelling) {
        this.host = host;
        this.start = start;
        this.spelling = spelling;
    }

    /** The words worth misspelling. One with a copy or inside another occurs exactly anyway, so it gains nothing. */
    public static int[] candidates(Words words, PlainProblem exact) {
        int[] candidates = new int[exact.graph().pieces()];
        int count = 0;
        for (int piece = 0; piece < candidates.length; piece++) {
            if (!words.isRepeated(exact.wordOf(piece))) {
                candidates[count++] = exact.wordOf(piece);
            }
        }
        return Arrays.copyOf(candidates, count);
    }

    /** The word must be one of the {@link #candidates}. */
    public static Optional<Cover> find(PlainProblem exact, int word, int k, Meter meter) {
        OverlapGraph graph = exact.graph();
        int[] letters = graph.letters(exact.pieceOf(word));
        if (k >= letters.length) {
            return Optional.of(new Cover(Answer.NO_WORD, 0, new int[0]));
        }
        for (int piece = 0; piece < graph.pieces(); piece++) {
            int[] outer = graph.letters(piece);
            meter.tick(1);
            for (int start = 0; start + letters.length <= outer.length && exact.wordOf(piece) != word; start++) {
                int mismatches = 0;
                int at = 0;
                for (; at < letters.length && mismatches <= k; at++) {
                    mismatches += letters[at] == outer[start + at] ? 0 : 1;
                }
                meter.tick(at);
                if (mismatches <= k) {
                    int[] spelling = Arrays.copyOfRange(outer, start, start + letters.length);
                    return Optional.of(new Cover(exact.wordOf(piece), start, spelling));
                }
            }
        }
        return Optional.empty();
    }

    /** Empty when the word fits anywhere. Shared, and never to be changed. */
    public int[] spelling() {
        return spelling;
    }

    /** Where the word goes, given the offsets of the others. */
    public int offsetAmong(int[] offsets) {
        return host == Answer.NO_WORD ? 0 : offsets[host] + start;
    }
}
