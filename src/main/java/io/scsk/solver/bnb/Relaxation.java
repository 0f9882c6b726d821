package io.scsk.solver.bnb;

import static io.scsk.solver.overlap.OverlapGraph.down;
import static io.scsk.solver.overlap.OverlapGraph.up;
import static io.scsk.solver.overlap.Prices.UNIT;

import io.scsk.solver.lp.DualSimplex;
import io.scsk.solver.lp.LinearProgram;
import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The linear relaxation of a plain problem: a flow on the overlap graph that balances at each node and satisfies the
 * {@link Cut}s found so far. Costs are reduced by the cycle cover's potentials, so the cover is the starting basis.
 */
final class Relaxation implements AutoCloseable {
    private static final int IDLE_ROUNDS_ALLOWED = 6;

    /** In letters: the most that the random costs which break ties can take off the bound. */
    private static final double NOISE = 0.2;

    private final OverlapGraph graph;
    private final CycleCover cover;
    private final Meter meter;
    private final Meter simplexMeter;
    private final Meter cutMeter;
    private final LinearProgram lp;
    private final DualSimplex simplex;
    private final CutFinder cutFinder;
    private final Certificate certificate;
    private final List<Cut> cuts = new ArrayList<>();

    Relaxation(PlainProblem problem, CycleCover cover, Meter meter) {
        this.graph = problem.graph();
        this.cover = cover;
        this.meter = meter;
        simplexMeter = meter.scope();
        cutMeter = meter.scope();
        cutFinder = new CutFinder(graph, meter);
        certificate = new Certificate(problem, cover, meter);
        try (Meter scratch = meter.scope()) {
            scratch.reserve(260L * graph.nodes());
            lp = new LinearProgram(graph.arcs(), graph.nodes() + 64);
            addArcs();
            addBalances(scratch);
        }
        simplex = new DualSimplex(lp, simplexMeter);
    }

    private void addArcs() {
        SplittableRandom random = new SplittableRandom(graph.arcs());
        double noise = Math.min(1e-3, NOISE / graph.arcs());
        for (int arc = 2; arc < graph.arcs(); arc++) {
            meter.tick(8);
            double tieBreak = cover.flow(arc) > 0 ? 0 : noise * random.nextDouble(0.5, 1) / graph.capacity(arc);
            lp.setCost(arc, (double) cover.reducedCost(arc) / UNIT + tieBreak);
            resetRange(arc);
        }
    }

    // Node 0's balance follows from the others, so its row is empty.
    private void addBalances(Meter scratch) {
        int[] needed = scratch.ints(graph.nodes());
        for (int piece = 0; piece < graph.pieces(); piece++) {
            needed[graph.start(piece)]++;
            needed[graph.end(piece)]--;
        }
        Buckets ends = new Buckets(
                graph.nodes(),
                2 * graph.arcs(),
                end -> end % 2 == 0 ? graph.head(end / 2) : graph.tail(end / 2),
                scratch);
        lp.endRow(0, 0);
        for (int node = 1; node < graph.nodes(); node++) {
            meter.tick(16);
            for (int slot = ends.from(node); slot < ends.to(node); slot++) {
                lp.addEntry(ends.item(slot) / 2, ends.item(slot) % 2 == 0 ? 1 : -1);
            }
            lp.endRow(needed[node], needed[node]);
            if (cover.flow(down(node)) > 0 || cover.flow(up(node)) > 0) {
                lp.startBasic(cover.flow(down(node)) > 0 ? down(node) : up(node), node);
            }
        }
    }

    /** One more than the capacity, so that the limit seldom binds: prices are weaker where it does. */
    void resetRange(int arc) {
        lp.setBounds(arc, 0, graph.capacity(arc) + 1);
    }

    void narrowRange(int arc, int low, int high) {
        lp.setBounds(arc, Math.max(low, lp.lower(arc)), Math.min(high, lp.upper(arc)));
    }

    boolean isOpen(int arc) {
        return lp.lower(arc) < lp.upper(arc);
    }

    int lowest(int arc) {
        return (int) lp.lower(arc);
    }

    int highest(int arc) {
        return (int) lp.upper(arc);
    }

    double flow(int arc) {
        return lp.value(arc);
    }

    Certificate certificate() {
        return certificate;
    }

    /** Optimises, stopping early once nothing shorter than the cutoff is possible, and renews the certificate. */
    DualSimplex.Outcome solve(int cutoff, long untilStep) {
        double gap = cutoff - (double) cover.value() / UNIT;
        DualSimplex.Outcome outcome = simplex.solve(gap - 1 + 2 * NOISE, untilStep);
        if (outcome == DualSimplex.Outcome.ABOVE_LIMIT) {
            certificate.compute(simplex.duals(), cuts, lp, meter);
            if (certificate.value() > UNIT * (cutoff - 1L)) {
                return outcome;
            }
            outcome = simplex.solve(Double.POSITIVE_INFINITY, untilStep);
        }
        boolean infeasible = outcome == DualSimplex.Outcome.INFEASIBLE;
        certificate.compute(infeasible ? simplex.dualsReaching(2 * gap + 10) : simplex.duals(), cuts, lp, meter);
        return outcome;
    }

    /** At an optimum: adds the cuts that it violates, and returns whether there were any. */
    boolean addCuts() {
        try (Meter scratch = meter.scope()) {
            List<Cut> violated = cutFinder.violatedBy(lp::value, scratch);
            if (violated.isEmpty()) {
                return false;
            }
            dropIdleCuts();
            cuts.addAll(violated);
            cutMeter.reserveAtLeast(5 * cuts.stream().mapToLong(Cut::bytes).sum());
            for (Cut cut : violated) {
                meter.tick(cut.leavingArcs.length);
                for (int arc : cut.leavingArcs) {
                    lp.addEntry(arc, 1);
                }
                lp.endRow(1, Double.POSITIVE_INFINITY);
            }
            return true;
        }
    }

    private void dropIdleCuts() {
        boolean any = false;
        for (int c = 0; c < cuts.size(); c++) {
            Cut cut = cuts.get(c);
            cut.idleRounds = lp.isIdle(graph.nodes() + c) ? cut.idleRounds + 1 : 0;
            any |= cut.idleRounds > 2 * IDLE_ROUNDS_ALLOWED;
        }
        if (any) {
            meter.tick(4L * graph.arcs());
            lp.removeRows(
                    row -> row >= graph.nodes() && cuts.get(row - graph.nodes()).idleRounds > IDLE_ROUNDS_ALLOWED);
            cuts.removeIf(cut -> cut.idleRounds > IDLE_ROUNDS_ALLOWED);
        }
    }

    @Override
    public void close() {
        simplexMeter.close();
        cutMeter.close();
    }
}
