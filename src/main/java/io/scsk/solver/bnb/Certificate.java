package io.scsk.solver.bnb;

import static io.scsk.solver.overlap.Prices.UNIT;

import io.scsk.solver.lp.LinearProgram;
import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the simplex method's duals into a bound in exact integer arithmetic.
 *
 * <p>Take any potentials, and any tolls of at least 0. A walk then costs at least all prizes and tolls, plus each arc's
 * reduced cost times its flow, and that product is least at one end of the arc's range. So the bound holds however
 * wrong the duals are; errors only weaken it.
 */
final class Certificate {
    private final PlainProblem problem;
    private final Network network;
    private final CycleCover cover;
    private final long[] potential;
    private final long[] reduced;
    private final List<Prices.Group> groups = new ArrayList<>();
    private long value;

    Certificate(PlainProblem problem, Network network, CycleCover cover, Meter meter) {
        this.problem = problem;
        this.network = network;
        this.cover = cover;
        potential = meter.longs(network.nodes());
        reduced = meter.longs(network.arcs());
    }

    /** The duals are those of the nodes, as changes to the cover's potentials, and then those of the cuts. */
    void compute(double[] duals, List<Cut> cuts, LinearProgram ranges, Meter meter) {
        try {
            computeExactly(duals, cuts, ranges, meter);
        } catch (ArithmeticException overflow) {
            computeExactly(new double[duals.length], cuts, ranges, meter);
        }
    }

    private void computeExactly(double[] duals, List<Cut> cuts, LinearProgram ranges, Meter meter) {
        OverlapGraph graph = problem.graph();
        meter.tick(4L * network.arcs());
        for (int node = 1; node < network.nodes(); node++) {
            potential[node] = network.potential(node, cover) + toUnits(duals[node]);
        }
        value = 0;
        for (int piece = 0; piece < graph.pieces(); piece++) {
            long prize = UNIT * graph.letters(piece).length - endPrice(piece) - startPrice(piece);
            value = Math.addExact(value, prize);
        }
        for (int arc = 1; arc < network.arcs(); arc++) {
            reduced[arc] = potential[network.tail(arc)] - potential[network.head(arc)] - UNIT * network.saving(arc);
        }
        groups.clear();
        for (int c = 0; c < cuts.size(); c++) {
            long toll = toUnits(duals[network.nodes() + c]);
            if (toll > 0) {
                meter.tick(cuts.get(c).leavingArcs.length);
                value = Math.addExact(value, toll);
                groups.add(new Prices.Group(cuts.get(c).pieces, toll));
                for (int arc : cuts.get(c).leavingArcs) {
                    reduced[arc] = Math.subtractExact(reduced[arc], toll);
                }
            }
        }
        for (int arc = 1; arc < network.arcs(); arc++) {
            long flow =
                    (long) (reduced[arc] > 0 ? ranges.lower(arc) : Math.min(ranges.upper(arc), network.capacity(arc)));
            value = Math.addExact(value, Math.multiplyExact(reduced[arc], flow));
        }
    }

    private long endPrice(int piece) {
        return potential[network.end(piece)];
    }

    private long startPrice(int piece) {
        return -potential[network.start(piece)];
    }

    private static long toUnits(double dual) {
        return Math.round(Math.max(-1e9, Math.min(1e9, dual)) * UNIT);
    }

    /** In price units: no walk within the arcs' ranges costs less. */
    long value() {
        return value;
    }

    /** Only for a certificate computed while every arc had its full range. */
    Prices prices(Meter meter) {
        return new Prices(problem, this::endPrice, this::startPrice, Prices.Group.merge(groups, meter), value, meter);
    }
}
