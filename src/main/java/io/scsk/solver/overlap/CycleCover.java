package io.scsk.solver.overlap;

import static io.scsk.solver.overlap.OverlapGraph.down;
import static io.scsk.solver.overlap.OverlapGraph.up;

import io.scsk.solver.run.Meter;
import java.util.List;

/**
 * The cheapest set of closed walks through every piece, connected or not, in linear time. A superstring is one such
 * set, so none is shorter.
 *
 * <p>Longest overlaps are matched first. The potentials prove that this is optimal: they leave no arc a negative
 * reduced cost, and every arc in use a reduced cost of 0.
 */
public final class CycleCover {
    private final PlainProblem problem;
    private final OverlapGraph graph;
    private final int[] flow;
    private final long[] potential;
    private final long value;

    public CycleCover(PlainProblem problem, Meter meter) {
        this.problem = problem;
        graph = problem.graph();
        flow = meter.ints(graph.arcs());
        potential = meter.longs(graph.nodes());
        try (Meter scratch = meter.scope()) {
            matchLongestFirst(scratch);
        }
        for (int node = 1; node < graph.nodes(); node++) {
            meter.tick(4);
            // Neighbours overlap in a node or not at all, and that gives lowest <= highest by induction on length.
            long lowest = potential[graph.suffix(node)];
            long highest = potential[graph.prefix(node)] + Prices.UNIT * graph.cost(up(node));
            // Where there is a choice, the middle leaves slack on both arcs, which prunes far more windows.
            potential[node] = flow[down(node)] > 0 ? lowest : flow[up(node)] > 0 ? highest : (lowest + highest) / 2;
        }
        long sum = 0;
        for (int piece = 0; piece < graph.pieces(); piece++) {
            sum += Prices.UNIT * graph.letters(piece).length - endPrice(piece) - startPrice(piece);
        }
        value = sum;
    }

    private void matchLongestFirst(Meter meter) {
        int[] surplus = meter.ints(graph.nodes());
        for (int piece = 0; piece < graph.pieces(); piece++) {
            surplus[graph.end(piece)]++;
            surplus[graph.start(piece)]--;
        }
        for (int node = graph.nodes() - 1; node > 0; node--) {
            meter.tick(2);
            flow[surplus[node] > 0 ? down(node) : up(node)] = Math.abs(surplus[node]);
            surplus[surplus[node] > 0 ? graph.suffix(node) : graph.prefix(node)] += surplus[node];
        }
    }

    /** The cover's cost, in {@link Prices#UNIT}s. */
    public long value() {
        return value;
    }

    public int flow(int arc) {
        return flow[arc];
    }

    public long potential(int node) {
        return potential[node];
    }

    private long endPrice(int piece) {
        return potential[graph.end(piece)];
    }

    private long startPrice(int piece) {
        return Prices.UNIT * graph.length(graph.start(piece)) - potential[graph.start(piece)];
    }

    public Prices prices(Meter meter) {
        return new Prices(problem, this::endPrice, this::startPrice, List.of(), value, meter);
    }
}
