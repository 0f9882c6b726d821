package io.scsk.solver.bnb;

import io.scsk.solver.overlap.Components;
import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Meter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * A bound that knows about loops and takes near-linear time, for when the simplex method is slow to get there.
 *
 * <p>A superstring costs the cycle cover plus the reduced costs of its arcs. It must get from each of the cover's loops
 * to some other part of the cover, and back. So the cheapest way out of a loop is added to the bound, and taken off the
 * reduced cost of every arc as far as that arc leads away from the loop; then the same for the way in. Reduced costs
 * stay at 0 or more, and nothing is counted twice.
 */
final class MoatBound {
    private static final long UNREACHED = Long.MAX_VALUE;

    private record Visit(int node, long distance) {}

    private final OverlapGraph graph;
    private final Meter meter;
    private final long[] reduced;
    private final boolean[] inCover;
    private final Buckets loops;
    private final long[] distance;
    private final int[] reached;

    private MoatBound(OverlapGraph graph, CycleCover cover, Meter meter) {
        this.graph = graph;
        this.meter = meter;
        reduced = meter.longs(graph.arcs());
        meter.reserve(64L * graph.nodes());
        inCover = new boolean[graph.nodes()];
        inCover[0] = true;
        Components components = new Components(graph.nodes(), meter);
        for (int piece = 0; piece < graph.pieces(); piece++) {
            join(components, graph.start(piece), graph.end(piece));
        }
        for (int arc = 2; arc < graph.arcs(); arc++) {
            meter.tick(4);
            reduced[arc] =
                    Prices.UNIT * graph.cost(arc) + cover.potential(graph.tail(arc)) - cover.potential(graph.head(arc));
            if (cover.flow(arc) > 0) {
                join(components, graph.tail(arc), graph.head(arc));
            }
        }
        loops = new Buckets(graph.nodes(), graph.nodes(), node -> inCover[node] ? components.lowest(node) : -1, meter);
        distance = meter.longs(graph.nodes());
        reached = meter.ints(graph.nodes());
        Arrays.fill(distance, UNREACHED);
    }

    private void join(Components components, int tail, int head) {
        inCover[tail] = true;
        inCover[head] = true;
        components.join(tail, head);
    }

    static int of(OverlapGraph graph, CycleCover cover, Meter meter) {
        try (Meter scratch = meter.scope()) {
            MoatBound moats = new MoatBound(graph, cover, scratch);
            return Prices.toLetters(cover.value() + moats.widths(true) + moats.widths(false));
        }
    }

    private long widths(boolean outward) {
        Buckets arcsAt = new Buckets(graph.nodes(), graph.arcs(), outward ? graph::tail : graph::head, meter);
        long sum = 0;
        for (int loop = graph.nodes() - 1; loop > 0; loop--) {
            if (loops.from(loop) < loops.to(loop)) {
                sum += width(loop, arcsAt, outward);
            }
        }
        return sum;
    }

    /** Dijkstra's algorithm from a loop to the nearest other part of the cover. */
    private long width(int loop, Buckets arcsAt, boolean outward) {
        PriorityQueue<Visit> frontier = new PriorityQueue<>(Comparator.comparingLong(Visit::distance));
        int count = 0;
        for (int slot = loops.from(loop); slot < loops.to(loop); slot++) {
            reached[count++] = loops.item(slot);
            distance[loops.item(slot)] = 0;
            frontier.add(new Visit(loops.item(slot), 0));
        }
        long width = UNREACHED;
        while (!frontier.isEmpty() && frontier.element().distance < width) {
            Visit visit = frontier.remove();
            for (int slot = arcsAt.from(visit.node);
                    slot < arcsAt.to(visit.node) && visit.distance == distance[visit.node];
                    slot++) {
                meter.tick(16);
                int arc = arcsAt.item(slot);
                int next = outward ? graph.head(arc) : graph.tail(arc);
                long further = visit.distance + reduced[arc];
                if (further < distance[next] && inCover[next]) {
                    width = Math.min(width, further);
                } else if (further < distance[next]) {
                    if (distance[next] == UNREACHED) {
                        reached[count++] = next;
                    }
                    distance[next] = further;
                    frontier.add(new Visit(next, further));
                }
            }
        }
        for (int r = 0; r < count; r++) {
            for (int slot = arcsAt.from(reached[r]);
                    slot < arcsAt.to(reached[r]) && distance[reached[r]] < width;
                    slot++) {
                int arc = arcsAt.item(slot);
                long beyond = Math.min(width, distance[outward ? graph.head(arc) : graph.tail(arc)]);
                reduced[arc] -= Math.max(0, beyond - distance[reached[r]]);
            }
        }
        for (int r = 0; r < count; r++) {
            distance[reached[r]] = UNREACHED;
        }
        return width;
    }
}
