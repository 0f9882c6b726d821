package io.scsk.solver.bnb;

import io.scsk.solver.overlap.Components;
import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The part of the network that a fractional flow uses, and the node sets that it leaves less than once. */
final class Support {
    private static final double TINY = 1e-6;

    /** Cuts that are violated by less than this move the bound too little to be worth a row. */
    private static final double ENOUGH = 0.99;

    private final Network network;
    private final IntToDoubleFunction flow;
    private final Meter meter;
    private final boolean[] used;

    /** No violated cut separates the ends of a piece or of a full arc, so such nodes form one cluster. */
    private final Components clusters;

    private final Buckets members;

    /** Edge 2i is the i-th arc between clusters, and edge 2i + 1 its reverse. */
    private final int[] crossing;

    private final Buckets edgesFrom;
    private final double[] residual;
    private final int[] reachedBy;
    private final int[] reached;
    private int reachedCount;

    Support(Network network, IntToDoubleFunction flow, Meter meter) {
        this.network = network;
        this.flow = flow;
        this.meter = meter;
        meter.reserve(2L * network.nodes());
        used = new boolean[network.nodes()];
        clusters = new Components(network.nodes(), meter);
        used[0] = true;
        for (int piece = 0; piece < network.graph().pieces(); piece++) {
            use(network.start(piece), network.end(piece), true);
        }
        crossing = meter.ints(network.arcs());
        int partial = 0;
        meter.tick(network.arcs());
        for (int arc = 1; arc < network.arcs(); arc++) {
            double amount = flow.applyAsDouble(arc);
            if (amount > TINY) {
                use(network.tail(arc), network.head(arc), amount >= ENOUGH);
                if (amount < ENOUGH) {
                    crossing[partial++] = arc;
                }
            }
        }
        members = new Buckets(network.nodes(), network.nodes(), node -> used[node] ? clusters.lowest(node) : -1, meter);
        edgesFrom = new Buckets(
                network.nodes(), 2 * partial, edge -> tail(edge) == tail(edge ^ 1) ? -1 : tail(edge), meter);
        meter.reserve(16L * partial);
        residual = new double[2 * partial];
        reachedBy = meter.ints(network.nodes());
        reached = meter.ints(network.nodes());
        Arrays.fill(reachedBy, -1);
    }

    private void use(int tail, int head, boolean join) {
        used[tail] = true;
        used[head] = true;
        if (join) {
            clusters.join(tail, head);
        }
    }

    private int tail(int edge) {
        int arc = crossing[edge / 2];
        return clusters.lowest(edge % 2 == 0 ? network.tail(arc) : network.head(arc));
    }

    boolean uses(int node) {
        return used[node];
    }

    /**
     * Sets of used nodes that hold a piece but not node 0, and that too little flow leaves. Empty only if none exists.
     */
    List<int[]> underconnectedSets() {
        List<int[]> sets = new ArrayList<>();
        boolean[] settled = new boolean[network.nodes()];
        settled[0] = true;
        for (int piece = 0; piece < network.graph().pieces(); piece++) {
            int source = clusters.lowest(network.start(piece));
            if (!settled[source] && !reachesNodeZero(source)) {
                int size = 0;
                for (int r = 0; r < reachedCount; r++) {
                    settled[reached[r]] = true;
                    size += members.to(reached[r]) - members.from(reached[r]);
                }
                int[] nodes = meter.ints(size);
                for (int r = 0; r < reachedCount; r++) {
                    for (int slot = members.from(reached[r]); slot < members.to(reached[r]); slot++) {
                        nodes[--size] = members.item(slot);
                    }
                }
                sets.add(nodes);
            }
            settled[source] = true;
        }
        return sets;
    }

    /** A maximum flow by shortest augmenting paths. When it falls short, {@link #reached} is a minimum cut. */
    private boolean reachesNodeZero(int source) {
        meter.tick(residual.length);
        for (int edge = 0; edge < residual.length; edge++) {
            residual[edge] = edge % 2 == 0 ? flow.applyAsDouble(crossing[edge / 2]) : 0;
        }
        for (double sent = 0; sent < ENOUGH; ) {
            if (!findPath(source)) {
                return false;
            }
            double bottleneck = 1;
            for (int cluster = 0; cluster != source; cluster = tail(reachedBy[cluster])) {
                bottleneck = Math.min(bottleneck, residual[reachedBy[cluster]]);
            }
            for (int cluster = 0; cluster != source; cluster = tail(reachedBy[cluster])) {
                residual[reachedBy[cluster]] -= bottleneck;
                residual[reachedBy[cluster] ^ 1] += bottleneck;
            }
            sent += bottleneck;
        }
        return true;
    }

    private boolean findPath(int source) {
        while (reachedCount > 0) {
            reachedBy[reached[--reachedCount]] = -1;
        }
        reached[reachedCount++] = source;
        reachedBy[source] = 0;
        for (int r = 0; r < reachedCount && reachedBy[0] < 0; r++) {
            for (int slot = edgesFrom.from(reached[r]); slot < edgesFrom.to(reached[r]); slot++) {
                meter.tick(3);
                int edge = edgesFrom.item(slot);
                int head = tail(edge ^ 1);
                if (residual[edge] > TINY / 10 && reachedBy[head] < 0) {
                    reachedBy[head] = edge;
                    reached[reachedCount++] = head;
                }
            }
        }
        return reachedBy[0] >= 0;
    }
}
