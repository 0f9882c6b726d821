package io.scsk.solver.overlap;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/**
 * Orders the pieces by always going on to the unused one that overlaps most, in near-linear time. Greedy merging opens
 * each loop of tied overlaps at an arbitrary point; this enters each loop at its best point, so it wins on repeats.
 */
public final class NearestNeighbour {
    private NearestNeighbour() {}

    public static int[] order(OverlapGraph graph, Meter meter) {
        int[] order = new int[graph.pieces()];
        try (Meter scratch = meter.scope()) {
            int[] skipTo = scratch.ints(order.length + 1);
            Arrays.setAll(skipTo, piece -> piece);
            for (int i = 0, node = 0; i < order.length; node = graph.suffix(node)) {
                meter.tick(8);
                int next = firstUnused(skipTo, graph.firstPiece(node));
                while (i < order.length && next < graph.firstPiece(node) + graph.piecesStarting(node)) {
                    meter.tick(8);
                    order[i++] = next;
                    skipTo[next]++;
                    node = graph.end(next);
                    next = firstUnused(skipTo, graph.firstPiece(node));
                }
            }
        }
        return order;
    }

    private static int firstUnused(int[] skipTo, int from) {
        int piece = from;
        while (skipTo[piece] != piece) {
            skipTo[piece] = skipTo[skipTo[piece]];
            piece = skipTo[piece];
        }
        return piece;
    }
}
