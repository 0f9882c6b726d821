package io.scsk.solver.dp;

import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.run.Answer;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Stop;
import io.scsk.solver.window.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The pieces of one plain problem, with the best order of every subset of them in both directions. */
final class Universe {
    /** Subsets are the bits of an int. */
    static final int MOST_PIECES = 30;

    final PlainProblem problem;
    final int size;
    final PathTable leftward;
    private final int[][] overlap;
    private final int longestOverlap;
    private final Meter meter;
    private @Nullable PathTable rightward;

    /** Stops for memory at once unless this many tables will fit. */
    Universe(PlainProblem problem, int tables, Meter meter) {
        OverlapGraph graph = problem.graph();
        this.problem = problem;
        this.meter = meter;
        size = graph.pieces();
        if (bytes(graph, tables) > meter.budget().freeBytes()) {
            throw new Stop(Stop.Reason.MEMORY);
        }
        overlap = new int[size][size];
        int[][] overlapInto = new int[size][size];
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                overlap[from][to] = from == to ? 0 : graph.overlap(from, to, meter);
                overlapInto[to][from] = overlap[from][to];
            }
        }
        longestOverlap = graph.length(graph.nodes() - 1);
        leftward = new PathTable(overlapInto, longestOverlap, meter);
    }

    static long bytes(OverlapGraph graph, int tables) {
        int longestOverlap = graph.length(graph.nodes() - 1);
        return graph.pieces() > MOST_PIECES ? Long.MAX_VALUE : tables * PathTable.bytes(graph.pieces(), longestOverlap);
    }

    /** The table in which "ending with" a piece means beginning with it. */
    PathTable rightward() {
        if (rightward == null) {
            rightward = new PathTable(overlap, longestOverlap, meter);
        }
        return rightward;
    }

    int all() {
        return (1 << size) - 1;
    }

    /** The bit of a word, or 0 for one that is no piece here. */
    int bit(int word) {
        return word == Answer.NO_WORD || problem.pieceOf(word) < 0 ? 0 : 1 << problem.pieceOf(word);
    }

    int letters(int subset) {
        int sum = 0;
        for (int rest = subset; rest != 0; rest &= rest - 1) {
            sum += length(Integer.numberOfTrailingZeros(rest));
        }
        return sum;
    }

    private int length(int piece) {
        return problem.graph().letters(piece).length;
    }

    /** The offset of every word in the best order of a subset. Pieces outside it are left at 0. */
    int[] offsets(int subset) {
        int[] offsets = new int[problem.words()];
        if (subset != 0) {
            layOut(reverse(leftward.backwardsFrom(subset, leftward.bestLast(subset))), 0, offsets);
        }
        problem.placeGuests(offsets);
        return offsets;
    }

    /** The offset of every word when a window has these subsets on its two sides. */
    int[] offsets(int left, Window window, int right) {
        int[] offsets = new int[problem.words()];
        int leftEnd = left == 0
                ? 0
                : layOut(reverse(leftward.backwardsFrom(left, problem.pieceOf(window.left()))), 0, offsets);
        if (right != 0) {
            layOut(rightward().backwardsFrom(right, problem.pieceOf(window.right())), leftEnd + window.span(), offsets);
        }
        offsets[window.word()] = leftEnd - window.leftOverlap();
        for (int i = 0; i < window.insideCount(); i++) {
            offsets[window.inside(i)] = offsets[window.word()] + window.insideOffset(i);
        }
        problem.placeGuests(offsets);
        return offsets;
    }

    /** Returns where the last piece ends. */
    private int layOut(int[] order, int start, int[] offsets) {
        int end = start;
        for (int i = 0; i < order.length; i++) {
            int offset = i == 0 ? start : end - overlap[order[i - 1]][order[i]];
            offsets[problem.wordOf(order[i])] = offset;
            end = offset + length(order[i]);
        }
        return end;
    }

    private static int[] reverse(int[] order) {
        int[] reversed = new int[order.length];
        Arrays.setAll(reversed, i -> order[order.length - 1 - i]);
        return reversed;
    }
}
