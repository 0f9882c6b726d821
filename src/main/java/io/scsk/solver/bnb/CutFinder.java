package io.scsk.solver.bnb;

import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the {@link Cut}s that a flow violates.
 *
 * <p>A loop could satisfy a cut around its own nodes by a detour through unused shorter overlaps and back, which
 * connects nothing. So each set gives a second cut, grown through such nodes. Either kind alone takes many times the
 * rounds.
 */
final class CutFinder {

    private final Network network;
    private final Buckets arcsByTail;
    private final Buckets piecesByStart;
    private final boolean[] inside;
    private final int[] set;
    private final int[] found;

    CutFinder(Network network, Meter meter) {
        this.network = network;
        int pieces = network.graph().pieces();
        arcsByTail = new Buckets(network.nodes(), network.arcs(), network::tail, meter);
        piecesByStart = new Buckets(network.nodes(), pieces, network::start, meter);
        meter.reserve(network.nodes());
        inside = new boolean[network.nodes()];
        set = meter.ints(network.nodes());
        found = meter.ints(Math.max(network.arcs(), pieces));
    }

    /** The meter should be a short-lived scope. */
    List<Cut> violatedBy(IntToDoubleFunction flow, Meter meter) {
        Support support = new Support(network, flow, meter);
        List<Cut> cuts = new ArrayList<>();
        for (int[] nodes : support.underconnectedSets()) {
            int[] pieces = piecesStartingIn(nodes, meter);
            for (int i = 0; i < nodes.length; i++) {
                inside[nodes[i]] = true;
                set[i] = nodes[i];
            }
            cuts.add(new Cut(leavingArcs(nodes.length, meter), pieces));
            int size = grow(nodes.length, support);
            if (size > nodes.length) {
                cuts.add(new Cut(leavingArcs(size, meter), pieces));
            }
            for (int i = 0; i < size; i++) {
                inside[set[i]] = false;
            }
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

    /** Adds to {@link #set} the unused nodes on the way from its members to node 0. Returns its new size. */
    private int grow(int members, Support support) {
        int size = members;
        for (int i = 0; i < size; i++) {
            int shorter = network.shorter(set[i]);
            if (!inside[shorter] && !support.uses(shorter)) {
                inside[shorter] = true;
                set[size++] = shorter;
            }
        }
        return size;
    }

    private int[] leavingArcs(int size, Meter meter) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            for (int slot = arcsByTail.from(set[i]); slot < arcsByTail.to(set[i]); slot++) {
                if (!inside[network.head(arcsByTail.item(slot))]) {
                    found[count++] = arcsByTail.item(slot);
                }
            }
        }
        meter.tick(4L * size + count);
        meter.reserve(64 + 4L * count);
        return Arrays.copyOf(found, count);
    }
}
