package io.scsk.solver.overlap;

import static io.scsk.solver.overlap.OverlapGraph.down;
import static io.scsk.solver.overlap.OverlapGraph.up;

import io.scsk.solver.run.Meter;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Turns any flow on the overlap graph into an order of the pieces, in linear time.
 *
 * <p>It balances the nodes from the longest down, and opens a loop only at its last chance to join the rest. From an
 * empty flow this is greedy merging, except that loops which touch are joined at no cost.
 */
public final class Patching {
    private Patching() {}

    public static int[] greedyOrder(OverlapGraph graph, Meter meter) {
        return order(graph, arc -> 0, meter);
    }

    /** An order that uses each arc at least {@code least} times, or something shorter. */
    public static int[] order(OverlapGraph graph, IntUnaryOperator least, Meter meter) {
        try (Meter scratch = meter.scope()) {
            return eulerOrder(graph, connectedFlow(graph, least, scratch), scratch);
        }
    }

    private static int[] connectedFlow(OverlapGraph graph, IntUnaryOperator least, Meter meter) {
        int[] flow = meter.ints(graph.arcs());
        int[] arriving = meter.ints(graph.nodes());
        int[] leaving = meter.ints(graph.nodes());
        Components components = new Components(graph.nodes(), meter);
        for (int piece = 0; piece < graph.pieces(); piece++) {
            meter.tick(4);
            arriving[graph.end(piece)]++;
            leaving[graph.start(piece)]++;
            components.join(graph.start(piece), graph.end(piece));
        }
        for (int node = graph.nodes() - 1; node > 0; node--) {
            meter.tick(4);
            int through =
                    Math.max(arriving[node] + least.applyAsInt(up(node)), leaving[node] + least.applyAsInt(down(node)));
            if (through > 0
                    && through == arriving[node]
                    && through == leaving[node]
                    && components.lowest(node) == node) {
                through++;
            }
            flow[down(node)] = through - leaving[node];
            flow[up(node)] = through - arriving[node];
            if (flow[down(node)] > 0) {
                arriving[graph.suffix(node)] += flow[down(node)];
                components.join(node, graph.suffix(node));
            }
            if (flow[up(node)] > 0) {
                leaving[graph.prefix(node)] += flow[up(node)];
                components.join(node, graph.prefix(node));
            }
        }
        return flow;
    }

    // Hierholzer's algorithm. An edge is an arc, or arcs + piece.
    private static int[] eulerOrder(OverlapGraph graph, int[] flow, Meter meter) {
        int arcs = graph.arcs();
        int[] firstEdge = meter.ints(graph.nodes());
        int[] nextEdge = meter.ints(arcs + graph.pieces());
        Arrays.fill(firstEdge, -1);
        int steps = 0;
        for (int edge = 2; edge < nextEdge.length; edge++) {
            meter.tick(1);
            if (edge >= arcs || flow[edge] > 0) {
                int tail = edge >= arcs ? graph.start(edge - arcs) : graph.tail(edge);
                nextEdge[edge] = firstEdge[tail];
                firstEdge[tail] = edge;
                steps += edge >= arcs ? 1 : flow[edge];
            }
        }
        int[] path = meter.ints(steps);
        int[] order = new int[graph.pieces()];
        int unplaced = order.length;
        for (int node = 0, depth = 0; unplaced > 0; ) {
            meter.tick(4);
            int edge = firstEdge[node];
            if (edge >= 0) {
                if (edge >= arcs || --flow[edge] == 0) {
                    firstEdge[node] = nextEdge[edge];
                }
                path[depth++] = edge;
                node = edge >= arcs ? graph.end(edge - arcs) : graph.head(edge);
            } else {
                edge = path[--depth];
                if (edge >= arcs) {
                    order[--unplaced] = edge - arcs;
                }
                node = edge >= arcs ? graph.start(edge - arcs) : graph.tail(edge);
            }
        }
        return order;
    }
}
