package io.scsk.solver.bnb;

import static io.scsk.solver.overlap.Prices.UNIT;

import io.scsk.solver.lp.DualSimplex;
import io.scsk.solver.lp.LinearProgram;
import io.scsk.solver.overlap.Components;
import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The linear relaxation of a plain problem: a flow on its {@link Network} that balances at each node and satisfies the
 * {@link Cut}s found so far. Costs are reduced by the cycle cover's potentials, so the cover is the starting basis.
 */
final class Relaxation implements AutoCloseable {
    private static final int IDLE_ROUNDS_ALLOWED = 6;

    /** About ten pivots. */
    private static final int TRIAL_STEPS_PER_ROW = 200;

    /** In letters: the most that the random costs which break ties can take off the bound. */
    private static final double NOISE = 0.2;

    private final Network network;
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
        this.network = new Network(problem.graph(), meter);
        this.cover = cover;
        this.meter = meter;
        simplexMeter = meter.scope();
        cutMeter = meter.scope();
        cutFinder = new CutFinder(network, meter);
        certificate = new Certificate(problem, network, cover, meter);
        try (Meter scratch = meter.scope()) {
            scratch.reserve(100L * network.arcs() + 60L * network.nodes());
            lp = new LinearProgram(network.arcs(), network.nodes() + 64);
            addBalances(scratch);
            addArcs(scratch);
        }
        simplex = new DualSimplex(lp, simplexMeter);
    }

    // Node 0's balance follows from the others, so its row is empty.
    private void addBalances(Meter scratch) {
        int[] needed = scratch.ints(network.nodes());
        for (int piece = 0; piece < network.graph().pieces(); piece++) {
            needed[network.start(piece)]++;
            needed[network.end(piece)]--;
        }
        Buckets ends = new Buckets(
                network.nodes(),
                2 * network.arcs(),
                end -> end % 2 == 0 ? network.head(end / 2) : network.tail(end / 2),
                scratch);
        lp.endRow(0, 0);
        for (int node = 1; node < network.nodes(); node++) {
            meter.tick(4L * (ends.to(node) - ends.from(node)));
            for (int slot = ends.from(node); slot < ends.to(node); slot++) {
                lp.addEntry(ends.item(slot) / 2, ends.item(slot) % 2 == 0 ? 1 : -1);
            }
            lp.endRow(needed[node], needed[node]);
        }
    }

    private void addArcs(Meter scratch) {
        SplittableRandom random = new SplittableRandom(network.arcs());
        double noise = Math.min(1e-3, NOISE / network.arcs());
        boolean[] inCover = network.usedBy(cover, scratch);
        Components trees = new Components(network.nodes(), scratch);
        for (int arc = 1; arc < network.arcs(); arc++) {
            meter.tick(12);
            int tail = network.tail(arc);
            int head = network.head(arc);
            long reduced = network.potential(tail, cover) - network.potential(head, cover) - UNIT * network.saving(arc);
            double tieBreak = inCover[arc] ? 0 : noise * random.nextDouble(0.5, 1) / network.capacity(arc);
            lp.setCost(arc, (double) reduced / UNIT + tieBreak);
            resetRange(arc);
            if (inCover[arc]) {
                // Each tree keeps the slack of its lowest node.
                lp.startBasic(arc, Math.max(trees.lowest(tail), trees.lowest(head)));
                trees.join(tail, head);
            }
        }
    }

    Network network() {
        return network;
    }

    /** One more than the capacity, so that the limit never binds: prices are weaker where it does. */
    void resetRange(int arc) {
        lp.setBounds(arc, 0, network.capacity(arc) + 1);
    }

    void narrowRange(int arc, int low, int high) {
        lp.setBounds(arc, Math.max(low, lp.lower(arc)), Math.min(high, lp.upper(arc)));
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

    double objective() {
        return simplex.objective();
    }

    /** An estimate, up to {@code limit}, of the objective with one arc's range narrowed. The range is then restored. */
    double objectiveWithin(int arc, int low, int high, double limit) {
        double formerLow = lp.lower(arc);
        double formerHigh = lp.upper(arc);
        narrowRange(arc, low, high);
        DualSimplex.Outcome outcome = simplex.solve(limit, meter.steps() + (long) TRIAL_STEPS_PER_ROW * lp.rowCount());
        lp.setBounds(arc, formerLow, formerHigh);
        return outcome == DualSimplex.Outcome.INFEASIBLE ? limit : Math.min(limit, simplex.objective());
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
            cut.idleRounds = lp.isIdle(network.nodes() + c) ? cut.idleRounds + 1 : 0;
            any |= cut.idleRounds > 2 * IDLE_ROUNDS_ALLOWED;
        }
        if (any) {
            meter.tick(4L * network.arcs());
            lp.removeRows(
                    row -> row >= network.nodes() && cuts.get(row - network.nodes()).idleRounds > IDLE_ROUNDS_ALLOWED);
            cuts.removeIf(cut -> cut.idleRounds > IDLE_ROUNDS_ALLOWED);
        }
    }

    @Override
    public void close() {
        simplexMeter.close();
        cutMeter.close();
    }
}
