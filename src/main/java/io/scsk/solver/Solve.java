package io.scsk.solver;

import io.scsk.problem.Instance;
import io.scsk.problem.Layout;
import io.scsk.problem.Verifier;
import io.scsk.solver.bnb.BranchAndBound;
import io.scsk.solver.dp.SubsetDp;
import io.scsk.solver.local.Polisher;
import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.NearestNeighbour;
import io.scsk.solver.overlap.Patching;
import io.scsk.solver.overlap.Prices;
import io.scsk.solver.overlap.Variant;
import io.scsk.solver.run.Answer;
import io.scsk.solver.run.Budget;
import io.scsk.solver.run.Incumbent;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Stop;
import io.scsk.solver.run.Words;
import java.time.Duration;
import java.util.Optional;

/** One solve from start to end: a first answer and bound in linear time, then the engines, then the verifier. */
final class Solve {
    /** What {@code auto} gives branch and bound at the least, however small the tables would be. */
    private static final long SHORTEST_TRIAL_NANOS = 50_000_000;

    private final Instance instance;
    private final SolveOptions options;
    private final Budget budget;
    private final Incumbent best;
    private Engine engine;

    Solve(Instance instance, SolveOptions options) {
        this.instance = instance;
        this.options = options;
        budget = new Budget(options.time, options.memoryBytes, options.threads, options.cancelled, this::report);
        engine = options.engine == Engine.AUTO ? Engine.BRANCH_AND_BOUND : options.engine;
        Layout earlier = options.earlierLayout;
        if (earlier != null) {
            Verifier.findFault(instance, earlier).ifPresent(fault -> {
                throw new IllegalArgumentException("the earlier answer does not fit the instance: " + fault);
            });
        }
        int length = earlier == null ? instance.totalLetters() : earlier.length();
        best = new Incumbent(length, Math.max(instance.longest(), options.earlierBound));
    }

    Solution run() {
        StopCause cause = null;
        try (budget) {
            search(budget.meter());
        } catch (Stop stop) {
            cause = switch (stop.reason()) {
                case TIME -> StopCause.TIME;
                case MEMORY -> StopCause.MEMORY;
                case CANCELLED, CALLED_OFF -> StopCause.CANCELLED;
            };
        } catch (OutOfMemoryError e) {
            // The rest of the JVM took more of the heap than was left for it. The search's memory is free again.
            cause = StopCause.MEMORY;
        }
        Layout layout = best.answer().map(answer -> answer.toLayout(instance)).orElseGet(this::startingLayout);
        Verifier.findFault(instance, layout).ifPresent(fault -> {
            throw new IllegalStateException("the solver's answer is invalid: " + fault);
        });
        if (best.provedBound() > layout.length() || (cause == null && !best.isProved())) {
            throw new IllegalStateException(
                    "the solver ended with the bound " + best.provedBound() + " and the length " + layout.length());
        }
        Optional<StopCause> stoppedBy = best.isProved() ? Optional.empty() : Optional.ofNullable(cause);
        return new Solution(layout, best.bound(), stoppedBy, engine, Duration.ofNanos(budget.elapsedNanos()));
    }

    private void search(Meter meter) {
        if (best.isProved()) {
            return;
        }
        Words words = new Words(instance, meter);
        if (options.earlierLayout != null) {
            best.offer(Answer.of(words, options.earlierLayout));
        }
        Variant exact = Variant.exact(words, meter);
        best.offer(exact.answer(Patching.greedyOrder(exact.graph(), meter), meter));
        try (Meter scope = meter.scope()) {
            // Adding an exact copy of the inexact word at the end makes any answer exact.
            int cover = Prices.toLetters(new CycleCover(exact.problem(), scope).value());
            best.raiseBound(instance.k() == 0 ? cover : cover - instance.longest());
        }
        if (best.isProved()) {
            return;
        }
        best.offer(exact.answer(NearestNeighbour.order(exact.graph(), meter), meter));
        try (Polisher polisher = new Polisher(words, exact, best, budget)) {
            try {
                runEngines(words, exact, polisher, meter);
            } catch (Stop stop) {
                if (stop.reason() == Stop.Reason.MEMORY) {
                    polishAfterMemoryStop(polisher);
                }
                throw stop;
            }
        }
    }

    private void runEngines(Words words, Variant exact, Polisher polisher, Meter meter) {
        SubsetDp tables = new SubsetDp(words, instance.k(), exact, best);
        BranchAndBound search = new BranchAndBound(words, instance.k(), exact, best, polisher, budget);
        if (options.engine == Engine.SUBSET_DP) {
            tables.run(meter);
            return;
        }
        // Branch and bound nearly always wins. Where the tables would fit, it gets only as long as they would take.
        boolean tablesFit = options.engine == Engine.AUTO && tables.predictedBytes() <= budget.freeBytes();
        if (tablesFit && 3 * tables.predictedNanos() < budget.remainingNanos()) {
            long until = budget.elapsedNanos() + Math.max(SHORTEST_TRIAL_NANOS, tables.predictedNanos());
            if (endsWithProof(() -> search.run(meter.fork(() -> budget.elapsedNanos() > until)))) {
                return;
            }
            engine = Engine.SUBSET_DP;
            // Words that host many others need larger tables than predicted, and may be easy for the search.
            long tablesUntil = budget.elapsedNanos() + budget.remainingNanos() / 2;
            if (endsWithProof(() -> tables.run(meter.fork(() -> budget.elapsedNanos() > tablesUntil)))) {
                return;
            }
            engine = Engine.BRANCH_AND_BOUND;
        }
        search.run(meter);
    }

    private static boolean endsWithProof(Runnable attempt) {
        try {
            attempt.run();
            return true;
        } catch (Stop stop) {
            if (stop.reason() == Stop.Reason.CALLED_OFF || stop.reason() == Stop.Reason.MEMORY) {
                return false;
            }
            throw stop;
        }
    }

    // The cause stays MEMORY if time runs out here: more time would not have brought a proof.
    private static void polishAfterMemoryStop(Polisher polisher) {
        try {
            polisher.finish();
        } catch (Stop stop) {
            if (stop.reason() != Stop.Reason.TIME) {
                throw stop;
            }
        }
    }

    private Layout startingLayout() {
        if (options.earlierLayout != null) {
            return options.earlierLayout;
        }
        int[] offsets = new int[instance.size()];
        for (int i = 0, end = 0; i < offsets.length; end += instance.length(i++)) {
            offsets[i] = instance.length(i) == 0 ? 0 : end;
        }
        return new Layout(String.join("", instance.strings()), offsets, null);
    }

    private void report(Budget state) {
        int bound = best.bound();
        Duration elapsed = Duration.ofNanos(state.elapsedNanos());
        options.listener.accept(
                new Progress(state.phase(), best.length(), bound, elapsed, state.work(), state.heldBytes()));
    }
}
