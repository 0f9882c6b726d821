package io.scsk.solver.bnb;

import io.scsk.solver.lp.DualSimplex.Outcome;
import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.overlap.Patching;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Branch and cut for one plain problem. It looks only for orders shorter than its goal's cutoff, and can be paused and
 * resumed. A branch narrows the flow on one arc of the {@link Network}, which settles many tied orders at once. A
 * branch is closed only by a {@link Certificate}.
 */
final class PlainSearch implements AutoCloseable {
    /** What the search is to beat, and where its finds go. */
    interface Goal {
        int cutoff();

        void offer(int[] order, Meter meter);
    }

    /** Most searches end within a few branches, sooner than trials could pay. */
    private static final int SPLITS_WITHOUT_TRIALS = 10;

    private static final int ROUNDS_PER_PATCH = 2;

    /** One narrowed range, on top of those of the parent. The root has no parent and narrows nothing. */
    private static final class Branch {
        final @Nullable Branch parent;
        final int arc;
        final int low;
        final int high;
        final int depth;
        int bound;

        Branch(@Nullable Branch parent, int arc, int low, int high, int bound) {
            this.parent = parent;
            this.arc = arc;
            this.low = low;
            this.high = high;
            this.depth = parent == null ? 0 : parent.depth + 1;
            this.bound = bound;
        }
    }

    private final PlainProblem problem;
    private final OverlapGraph graph;
    private final Goal goal;
    private final Meter meter;
    private final CycleCover cover;
    private final SplittableRandom random = new SplittableRandom(1);
    private final PriorityQueue<Branch> open = new PriorityQueue<>(
            Comparator.<Branch>comparingInt(branch -> branch.bound).thenComparingInt(branch -> -branch.depth));
    private final List<Branch> applied = new ArrayList<>();
    private @Nullable Relaxation relaxation;
    private @Nullable Branch current;
    private @Nullable Brancher brancher;
    private boolean rootSolved;
    private int splits;

    /** The least bound of a branch that was closed. */
    private int closedBound = Integer.MAX_VALUE;

    /** Bounds the problem by its cycle cover. The meter holds this search's memory, and counts its steps. */
    PlainSearch(PlainProblem problem, Goal goal, Meter meter) {
        this.problem = problem;
        this.graph = problem.graph();
        this.goal = goal;
        this.meter = meter.scope();
        cover = new CycleCover(problem, meter);
        current = new Branch(null, 0, 0, 0, Prices.toLetters(cover.value()));
    }

    /** No order is shorter. Valid at every moment, also after a stop. */
    int bound() {
        int bound = Math.min(closedBound, current == null ? Integer.MAX_VALUE : current.bound);
        return open.isEmpty() ? bound : Math.min(bound, open.element().bound);
    }

    boolean isSettled() {
        return bound() >= goal.cutoff();
    }

    /** Raises the bound by {@link MoatBound}. Only before the first branch. */
    void addMoats() {
        if (current != null && !isSettled()) {
            current.bound = Math.max(current.bound, MoatBound.of(graph, cover, meter));
        }
    }

    /** Offers the greedy order, unless it cannot be of use. */
    void patch() {
        if (!isSettled()) {
            goal.offer(Patching.greedyOrder(graph, meter), meter);
        }
    }

    /** The best prices so far. Not to be called after {@link #advance}, whose bounds hold for single branches. */
    Prices prices(Meter holder) {
        if (relaxation == null || relaxation.certificate().value() <= cover.value()) {
            return cover.prices(holder);
        }
        return relaxation.certificate().prices(holder);
    }

    /** Cuts without branching, for at most about this many steps. Returns whether that work is complete. */
    boolean advanceRoot(long steps) {
        long untilStep = meter.steps() + steps;
        if (!rootSolved && current != null && !isSettled()) {
            rootSolved = tighten(current, untilStep) != Outcome.PAUSED;
        }
        return rootSolved || isSettled();
    }

    /** Searches for at most about this many steps. Returns whether the search is settled. */
    boolean advance(long steps) {
        long untilStep = meter.steps() + steps;
        while (!isSettled() && meter.steps() < untilStep) {
            if (current == null) {
                current = open.remove();
                narrowTo(current);
            }
            Branch branch = current;
            if (tighten(branch, untilStep) == Outcome.PAUSED) {
                break;
            }
            if (branch.bound >= goal.cutoff()) {
                closedBound = Math.min(closedBound, branch.bound);
            } else {
                split(branch);
            }
            current = null;
        }
        return isSettled();
    }

    private Relaxation relaxation() {
        if (relaxation == null) {
            relaxation = new Relaxation(problem, cover, meter);
        }
        return relaxation;
    }

    private void narrowTo(Branch branch) {
        meter.tick(4L * (applied.size() + branch.depth));
        applied.forEach(earlier -> relaxation().resetRange(earlier.arc));
        applied.clear();
        for (Branch step = branch; step.parent != null; step = step.parent) {
            relaxation().narrowRange(step.arc, step.low, step.high);
            applied.add(step);
        }
    }

    /** Solves the relaxation and adds cuts in turn, until the branch is closed or no cut is violated. */
    private Outcome tighten(Branch branch, long untilStep) {
        Relaxation flows = relaxation();
        for (int round = 1; ; round++) {
            Outcome outcome = flows.solve(goal.cutoff(), untilStep);
            branch.bound =
                    Math.max(branch.bound, Prices.toLetters(flows.certificate().value()));
            if (outcome != Outcome.OPTIMAL || branch.bound >= goal.cutoff()) {
                return outcome;
            }
            boolean cut = flows.addCuts();
            if (!cut || round % ROUNDS_PER_PATCH == 0) {
                double roundUpFrom = cut ? 0.5 : random.nextDouble(0.2, 0.8);
                offerRounded(flows::flow, roundUpFrom);
            }
            if (!cut || branch.bound >= goal.cutoff()) {
                return outcome;
            }
        }
    }

    private void offerRounded(IntToDoubleFunction flow, double roundUpFrom) {
        try (Meter scratch = meter.scope()) {
            double[] amounts = relaxation().network().toOverlapGraph(flow, scratch);
            goal.offer(
                    Patching.order(graph, arc -> (int) Math.max(0, amounts[arc] + 1 - roundUpFrom), scratch), scratch);
        }
    }

    private void split(Branch branch) {
        if (brancher == null) {
            brancher = new Brancher(relaxation(), meter);
        }
        meter.reserve(128);
        Brancher.Choice choice =
                brancher.choose(++splits > SPLITS_WITHOUT_TRIALS).orElse(null);
        if (choice == null) {
            // Every flow is fixed. If they make a walk at all, patching follows it, and there is nothing else here.
            offerRounded(relaxation()::lowest, 0.5);
            closedBound = Math.min(closedBound, goal.cutoff());
            return;
        }
        open.add(new Branch(branch, choice.arc(), choice.below() + 1, Integer.MAX_VALUE, branch.bound));
        open.add(new Branch(branch, choice.arc(), 0, choice.below(), branch.bound));
    }

    /** Frees the relaxation. The bound stays valid, and the prices become the cover's. */
    @Override
    public void close() {
        if (relaxation != null) {
            relaxation.close();
        }
        relaxation = null;
        brancher = null;
        meter.close();
    }
}
