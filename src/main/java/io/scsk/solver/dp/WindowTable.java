package io.scsk.solver.dp;

import io.scsk.solver.run.Answer;
import io.scsk.solver.run.Crew;
import io.scsk.solver.run.Incumbent;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Words;
import io.scsk.solver.window.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The narrowest window between each pair of neighbours, among those with the same inexact word and the same inside. */
final class WindowTable {
    private static final int NO_WINDOW = Integer.MAX_VALUE / 2;

    private final Universe universe;

    /** The pieces that go to the left or the right. */
    private final int outside;

    /** Indexed by left neighbour, then right; the last row and column are the superstring's edge. */
    private final @Nullable Window[] windows;

    private final int[] spans;
    private final int[] narrowestFrom;
    private final int side;

    WindowTable(Universe universe, int outside, Meter meter) {
        this.universe = universe;
        this.outside = outside;
        side = universe.size + 1;
        meter.reserve(128 + 4L * side * side);
        windows = new Window[side * side];
        spans = meter.ints(side * side);
        narrowestFrom = meter.ints(side);
        Arrays.fill(spans, NO_WINDOW);
        Arrays.fill(narrowestFrom, NO_WINDOW);
    }

    void add(Window window, Meter meter) {
        int left = index(window.left());
        int cell = left * side + index(window.right());
        if (window.span() < spans[cell]) {
            meter.reserve(windows[cell] == null ? 80 + 8L * window.insideCount() : 0);
            windows[cell] = window;
            spans[cell] = window.span();
            narrowestFrom[left] = Math.min(narrowestFrom[left], window.span());
        }
    }

    private int index(int word) {
        return word == Answer.NO_WORD ? universe.size : universe.problem.pieceOf(word);
    }

    /** Tries every split of the outside pieces into a left and a right, and offers each that beats the best. */
    void combine(Words words, Incumbent best, Meter meter) {
        PathTable leftward = universe.leftward;
        PathTable rightward = universe.rightward();
        int letters = universe.letters(outside);
        int narrowest = Arrays.stream(narrowestFrom).min().orElseThrow();
        int lowBits = outside & ((1 << PathTable.BLOCK_BITS) - 1);
        Crew.forEach(meter, PathTable.blocks(universe.size), (own, block) -> {
            int highBits = block << PathTable.BLOCK_BITS;
            if ((highBits & ~outside) != 0) {
                return;
            }
            own.tick(1L << Integer.bitCount(lowBits));
            int low = 0;
            do {
                int left = highBits | low;
                // The best orders of both sides, whatever their ends, with the narrowest window: this rules out nearly
                // all.
                if (letters - leftward.best(left) - rightward.best(outside ^ left) + narrowest < best.length()) {
                    trySplit(left, letters, words, best, own);
                }
                low = (low - lowBits) & lowBits;
            } while (low != 0);
        });
    }

    private void trySplit(int left, int letters, Words words, Incumbent best, Meter meter) {
        int right = outside ^ left;
        PathTable rightward = universe.rightward();
        int edge = 1 << universe.size;
        for (int lasts = left == 0 ? edge : left; lasts != 0; lasts &= lasts - 1) {
            meter.tick(4);
            int last = Integer.numberOfTrailingZeros(lasts);
            int rest = letters - (left == 0 ? 0 : universe.leftward.endingWith(left, last));
            if (rest - rightward.best(right) + narrowestFrom[last] >= best.length()) {
                continue;
            }
            meter.tick(4L * side);
            for (int firsts = right == 0 ? edge : right; firsts != 0; firsts &= firsts - 1) {
                int first = Integer.numberOfTrailingZeros(firsts);
                Window window = windows[last * side + first];
                int length = rest - (right == 0 ? 0 : rightward.endingWith(right, first)) + spans[last * side + first];
                if (window != null && length < best.length()) {
                    best.offer(new Answer(words, universe.offsets(left, window, right), window.word()));
                }
            }
        }
    }
}
