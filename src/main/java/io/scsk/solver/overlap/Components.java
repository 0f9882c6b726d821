package io.scsk.solver.overlap;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/** Disjoint sets of nodes, each named by its lowest member. */
public final class Components {
    private final int[] parent;

    public Components(int nodes, Meter meter) {
        parent = meter.ints(nodes);
        Arrays.setAll(parent, node -> node);
    }

    public int lowest(int member) {
        int node = member;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    public void join(int one, int other) {
        int a = lowest(one);
        int b = lowest(other);
        parent[Math.max(a, b)] = Math.min(a, b);
    }
}
