package io.scsk.solver.bnb;

import static io.scsk.solver.overlap.Prices.UNIT;

import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.run.Meter;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * The overlap graph as a flow network with at most 4n nodes.
 *
 * <p>Overlaps that end the same pieces share an <i>end node</i>, and those that begin the same pieces a <i>start
 * node</i>; node 0 is the empty overlap. Flow leaves each piece at its end node, moves to ever shorter overlaps, takes
 * one <i>turn</i> arc that saves an overlap's letters, and climbs to another piece's start node. Unlike the overlap
 * graph, this has no cycle that avoids the pieces, so a loop cannot satisfy a cut by pretence.
 */
final class Network {
    private final OverlapGraph graph;
    private final int[] endNode;
    private final int[] startNode;
    private final int nodes;

    /** Per node: the longest overlap that it stands for, and the next node on the way to node 0. */
    private final int[] longest;

    private final int[] shorter;

    /** Arc {@code n} joins node {@code n} and its shorter one; arc 0 carries nothing. The turn arcs follow. */
    private final int[] tail;

    private final int[] head;
    private final int[] overlapOfArc;
    private final int firstStartNode;
    private final int arcs;

    Network(OverlapGraph graph, Meter meter) {
        this.graph = graph;
        endNode = meter.ints(graph.nodes());
        startNode = meter.ints(graph.nodes());
        longest = meter.ints(Math.min(2 * graph.nodes(), 4 * graph.pieces() + 1));
        shorter = meter.ints(longest.length);
        firstStartNode = group(endNode, graph::suffix, graph::piecesEnding, 1, meter);
        nodes = group(startNode, graph::prefix, graph::piecesStarting, firstStartNode, meter);
        tail = meter.ints(nodes + graph.nodes());
        head = meter.ints(tail.length);
        overlapOfArc = meter.ints(tail.length);
        for (int node = 1; node < nodes; node++) {
            tail[node] = node < firstStartNode ? node : shorter[node];
            head[node] = node < firstStartNode ? shorter[node] : node;
        }
        try (Meter scratch = meter.scope()) {
            arcs = addTurns(scratch);
        }
    }

    private int group(int[] nodeOf, IntUnaryOperator parent, IntUnaryOperator pieces, int first, Meter meter) {
        int next = first;
        for (int overlap = 1; overlap < graph.nodes(); overlap++) {
            meter.tick(4);
            int below = parent.applyAsInt(overlap);
            if (below != 0 && pieces.applyAsInt(below) == pieces.applyAsInt(overlap)) {
                nodeOf[overlap] = nodeOf[below];
            } else {
                shorter[next] = nodeOf[below];
                nodeOf[overlap] = next++;
            }
            longest[nodeOf[overlap]] = overlap;
        }
        return next;
    }

    // Of the turns between two nodes only the longest is of use, and no piece follows itself.
    private int addTurns(Meter meter) {
        Buckets byEnd = new Buckets(firstStartNode, graph.nodes(), overlap -> endNode[overlap], meter);
        int[] lastEnd = meter.ints(nodes);
        int next = nodes;
        for (int end = 1; end < firstStartNode; end++) {
            for (int slot = byEnd.to(end) - 1; slot >= byEnd.from(end); slot--) {
                meter.tick(6);
                int overlap = byEnd.item(slot);
                boolean self = graph.piecesEnding(overlap) == 1
                        && graph.piecesStarting(overlap) == 1
                        && end(graph.firstPiece(overlap)) == end;
                if (!self && lastEnd[startNode[overlap]] != end) {
                    lastEnd[startNode[overlap]] = end;
                    tail[next] = end;
                    head[next] = startNode[overlap];
                    overlapOfArc[next++] = overlap;
                }
            }
        }
        return next;
    }

    OverlapGraph graph() {
        return graph;
    }

    int nodes() {
        return nodes;
    }

    int arcs() {
        return arcs;
    }

    int start(int piece) {
        return startNode[graph.start(piece)];
    }

    int end(int piece) {
        return endNode[graph.end(piece)];
    }

    int shorter(int node) {
        return shorter[node];
    }

    int tail(int arc) {
        return tail[arc];
    }

    int head(int arc) {
        return head[arc];
    }

    /** The letters that a unit of flow on the arc saves. */
    int saving(int arc) {
        return graph.length(overlapOfArc[arc]);
    }

    /** No flow can put more on the arc. */
    int capacity(int arc) {
        if (arc >= nodes) {
            return Math.min(graph.piecesEnding(overlapOfArc[arc]), graph.piecesStarting(overlapOfArc[arc]));
        }
        return arc == 0
                ? 0
                : arc < firstStartNode ? graph.piecesEnding(longest[arc]) : graph.piecesStarting(longest[arc]);
    }

    /** The cover's prices as potentials: an end's price, or minus a start's. They leave no negative reduced cost. */
    long potential(int node, CycleCover cover) {
        return cover.potential(longest[node]) - (node < firstStartNode ? 0 : UNIT * graph.length(longest[node]));
    }

    /** Which arcs the cover uses. They form a forest, since each overlap passes flow on in one direction only. */
    boolean[] usedBy(CycleCover cover, Meter meter) {
        meter.reserve(arcs);
        boolean[] used = new boolean[arcs];
        int[] turns = meter.ints(graph.nodes());
        for (int piece = 0; piece < graph.pieces(); piece++) {
            turns[graph.end(piece)]++;
        }
        for (int overlap = graph.nodes() - 1; overlap > 0; overlap--) {
            meter.tick(6);
            int down = cover.flow(OverlapGraph.down(overlap));
            turns[overlap] -= down;
            turns[graph.suffix(overlap)] += down;
            // The shortest overlap of a node writes last.
            used[endNode[overlap]] = down > 0;
            used[startNode[overlap]] = cover.flow(OverlapGraph.up(overlap)) > 0;
        }
        for (int arc = nodes; arc < arcs; arc++) {
            used[arc] = turns[overlapOfArc[arc]] > 0;
        }
        return used;
    }

    /** The same flow on the arcs of the overlap graph. */
    double[] toOverlapGraph(IntToDoubleFunction flow, Meter meter) {
        meter.reserve(8L * graph.arcs());
        meter.tick(2L * graph.arcs());
        double[] amounts = new double[graph.arcs()];
        for (int piece = 0; piece < graph.pieces(); piece++) {
            amounts[OverlapGraph.down(graph.end(piece))]++;
            amounts[OverlapGraph.up(graph.start(piece))]++;
        }
        for (int arc = nodes; arc < arcs; arc++) {
            amounts[OverlapGraph.down(overlapOfArc[arc])] -= flow.applyAsDouble(arc);
            amounts[OverlapGraph.up(overlapOfArc[arc])] -= flow.applyAsDouble(arc);
        }
        for (int overlap = graph.nodes() - 1; overlap > 0; overlap--) {
            amounts[OverlapGraph.down(graph.suffix(overlap))] += amounts[OverlapGraph.down(overlap)];
            amounts[OverlapGraph.up(graph.prefix(overlap))] += amounts[OverlapGraph.up(overlap)];
        }
        return amounts;
    }
}
