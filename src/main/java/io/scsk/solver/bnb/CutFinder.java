package io.scsk.solver.bnb;

import static io.scsk.solver.overlap.OverlapGraph.down;
import static io.scsk.solver.overlap.OverlapGraph.up;

import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the {@link Cut}s that a flow violates.
 *
 * <p>A loop could satisfy a cut around its own nodes by a detour to an unused prefix or suffix and back, which connects
 * nothing. So each set is grown through such nodes, longest first, and gives a series of nested cuts.
 */
final class CutFinder {
    private static final int CUTS_PER_SET = 12;

    private final OverlapGraph graph;
    private final Buckets longerByPrefix;
    private final Buckets piecesByStart;
    private final boolean[] inside;
    private final int[] set;
    private final int[] found;

    CutFinder(OverlapGraph graph, Meter meter) {
        this.graph = graph;
        longerByPrefix = new Buckets(graph.nodes(), graph.nodes(), node -> node == 0 ? -1 : graph.prefix(node), meter);
        piecesByStart = new Buckets(graph.nodes(), graph.pieces(), graph::start, meter);
        meter.reserve(graph.nodes());
        inside = new boolean[graph.nodes()];
        set = meter.ints(graph.nodes());
        found = meter.ints(Math.max(graph.arcs(), graph.pieces()));
    }

    /** The meter should be a short-lived scope. */
    List<Cut> violatedBy(IntToDoubleFunction flow, Meter meter) {
        Support support = new Support(graph, flow, meter);
        List<Cut> cuts = new ArrayList<>();
        for (int[] nodes : support.underconnectedSets()) {
            int[] pieces = piecesStartingIn(nodes, meter);
            int size = grow(nodes, support, meter);
            int shortest = Integer.MAX_VALUE;
            for (int node : nodes) {
                shortest = Math.min(shortest, graph.length(node));
            }
            addNested(cuts, nodes.length, size, shortest, pieces, meter);
        }
        return cuts;
    }

    private int[] piecesStartingIn(int[] nodes, Meter meter) {
        int count = 0;
        for (int node : nodes) {
            for (int slot = piecesByStart.from(node); slot < piecesByStart.to(node); slot++) {
                found[count++] = piecesByStart.item(slot);
            }
        }
        meter.tick(nodes.length + 8L * count);
        meter.reserve(4L * count);
        Arrays.sort(found, 0, count);
        return Arrays.copyOf(found, count);
    }

    /** Fills {@link #set} with the nodes, then the unused nodes below them in ascending order. Returns its size. */
    private int grow(int[] nodes, Support support, Meter meter) {
        int size = 0;
        for (int node : nodes) {
            inside[node] = true;
            set[size++] = node;
        }
        for (int i = 0; i < size; i++) {
            meter.tick(12);
            for (int side = 0; side < 2; side++) {
                int shorter = side == 0 ? graph.prefix(set[i]) : graph.suffix(set[i]);
                if (!inside[shorter] && !support.uses(shorter)) {
                    inside[shorter] = true;
                    set[size++] = shorter;
                }
            }
        }
        Arrays.sort(set, nodes.length, size);
        return size;
    }

    /** Shrinks the grown set, shortest nodes first, with a cut at several lengths down to the loop's own. */
    private void addNested(List<Cut> cuts, int core, int size, int shortestInCore, int[] pieces, Meter meter) {
        int first = core;
        int remaining = CUTS_PER_SET;
        while (true) {
            cuts.add(new Cut(leavingArcs(core, first, size, meter), pieces));
            if (first == size || graph.length(set[first]) >= shortestInCore || --remaining == 0) {
                break;
            }
            int length = graph.length(set[first]);
            int keepFrom = length + Math.max(1, (shortestInCore - length) / (remaining * remaining));
            while (first < size && graph.length(set[first]) < keepFrom) {
                inside[set[first++]] = false;
            }
        }
        for (int i = 0; i < size; i++) {
            inside[set[i]] = false;
        }
    }

    private int[] leavingArcs(int core, int first, int size, Meter meter) {
        int count = 0;
        for (int i = 0; i < size; i = i + 1 == core ? first : i + 1) {
            int node = set[i];
            if (!inside[graph.suffix(node)]) {
                found[count++] = down(node);
            }
            for (int slot = longerByPrefix.from(node); slot < longerByPrefix.to(node); slot++) {
                if (!inside[longerByPrefix.item(slot)]) {
                    found[count++] = up(longerByPrefix.item(slot));
                }
            }
        }
        meter.tick(4L * size + count);
        meter.reserve(64 + 4L * count);
        return Arrays.copyOf(found, count);
    }
}
