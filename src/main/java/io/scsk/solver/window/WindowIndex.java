package io.scsk.solver.window;

import static io.scsk.solver.run.Answer.NO_WORD;

import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Meter;
import java.util.Arrays;

/** The pieces of a plain problem and their prices, indexed for the search for windows among them. Immutable. */
public final class WindowIndex {
    final PlainProblem problem;
    final Prices prices;
    final PrefixTree forward;
    final PrefixTree backward;

    /** Per tree node, the least that a piece below it can cost as a neighbour, and the least length of one. */
    final long[] leastStartPrice;

    final long[] leastEndPrice;
    final long[] leastLength;

    /** The problem must have a piece. Searches may allow up to {@code k} mismatches. */
    public WindowIndex(PlainProblem problem, Prices prices, int k, Meter meter) {
        this.problem = problem;
        this.prices = prices;
        OverlapGraph graph = problem.graph();
        meter.reserve(16L * graph.pieces());
        int[][] pieces = new int[graph.pieces()][];
        int[][] reversed = new int[graph.pieces()][];
        Arrays.setAll(pieces, graph::letters);
        Arrays.setAll(reversed, piece -> reverse(pieces[piece], meter));
        forward = new PrefixTree(pieces, k, meter);
        backward = new PrefixTree(reversed, k, meter);
        leastStartPrice = forward.leastKeys(piece -> prices.startPrice(problem.wordOf(piece)), meter);
        leastLength = forward.leastKeys(piece -> pieces[piece].length, meter);
        leastEndPrice = backward.leastKeys(
                piece -> prices.endPrice(problem.wordOf(piece)) - prices.tollsBetween(problem.wordOf(piece), NO_WORD),
                meter);
    }

    public Prices prices() {
        return prices;
    }

    static int[] reverse(int[] letters, Meter meter) {
        int[] reversed = meter.ints(letters.length);
        for (int i = 0; i < letters.length; i++) {
            reversed[i] = letters[letters.length - 1 - i];
        }
        return reversed;
    }
}
