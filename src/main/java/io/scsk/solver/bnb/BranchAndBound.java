package io.scsk.solver.bnb;

import io.scsk.solver.local.Polisher;
import io.scsk.solver.overlap.Prices;
import io.scsk.solver.overlap.Variant;
import io.scsk.solver.run.Budget;
import io.scsk.solver.run.Crew;
import io.scsk.solver.run.Incumbent;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Stop;
import io.scsk.solver.run.Words;
import io.scsk.solver.window.Cover;
import io.scsk.solver.window.WindowIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * The exact engine for instances of any size. It splits the layouts by which word is inexact, if any, bounds each part
 * by the exact problem's prices, and gives the parts that remain turns on the budget's threads, beside local search.
 */
public final class BranchAndBound {
    /** Most instances are done before other threads would be worth starting. */
    private static final long SOLO_NANOS = 10_000_000;

    /** Good prices are worth much, but the windows must get their time too. */
    private static final int ROOT_SHARE_OF_TIME = 4;

    private final Context context;
    private final Incumbent best;
    private final Polisher polisher;
    private final Budget budget;

    public BranchAndBound(Words words, int k, Variant exact, Incumbent best, Polisher polisher, Budget budget) {
        this.context = new Context(words, k, exact, best);
        this.best = best;
        this.polisher = polisher;
        this.budget = budget;
    }

    /**
     * Returns once the best answer is proved.
     *
     * @throws Stop otherwise; for memory, only after all the work that fits
     */
    public void run(Meter caller) {
        try (Meter meter = caller.fork(best::isProved);
                ExactTask exact = new ExactTask(context, meter.fork(() -> false))) {
            List<Task> tasks = new ArrayList<>(List.of(exact));
            if (context.k() > 0) {
                addWordTasks(exact, tasks, meter);
            }
            budget.enter("search");
            Agenda agenda = new Agenda(best, tasks);
            long soloUntil = budget.elapsedNanos() + SOLO_NANOS;
            work(agenda, exact, meter, () -> budget.elapsedNanos() < soloUntil);
            if (!best.isProved()) {
                Crew.run(meter, budget.threads(), own -> work(agenda, exact, own, () -> true));
            }
        } catch (Stop stop) {
            if (!best.isProved()) {
                throw stop;
            }
        }
        if (!best.isProved()) {
            throw new Stop(Stop.Reason.MEMORY);
        }
    }

    private void addWordTasks(ExactTask exact, List<Task> tasks, Meter meter) {
        int[] candidates = Cover.candidates(context.words(), context.exact().problem());
        if (candidates.length == 0) {
            return;
        }
        budget.enter("cuts");
        long until = budget.elapsedNanos() + budget.remainingNanos() / ROOT_SHARE_OF_TIME;
        try {
            while (!exact.advanceRoot() && budget.elapsedNanos() < until) {
                raiseByExactBound(exact);
                polisher.takeTurn(false);
            }
        } finally {
            raiseByExactBound(exact);
        }
        Prices prices = exact.prices(meter);
        WindowIndex index = new WindowIndex(context.exact().problem(), prices, context.k(), meter);
        meter.reserve(160L * candidates.length);
        for (int word : candidates) {
            meter.tick(32);
            tasks.add(new WordTask(context, index, word));
        }
    }

    // Adding an exact copy of the inexact word at the end makes any answer exact.
    private void raiseByExactBound(ExactTask exact) {
        best.raiseBound(exact.bound() - context.words().longest());
    }

    private void work(Agenda agenda, ExactTask exact, Meter meter, BooleanSupplier goOn) {
        while (!best.isProved() && !agenda.isExhausted() && goOn.getAsBoolean()) {
            Agenda.Entry entry = agenda.take();
            if (entry != null) {
                takeTurn(agenda, entry, meter);
                raiseByExactBound(exact);
            }
            if (!best.isProved() && !polisher.takeTurn(entry == null) && entry == null) {
                meter.check();
                LockSupport.parkNanos(1_000_000);
            }
        }
    }

    private static void takeTurn(Agenda agenda, Agenda.Entry entry, Meter meter) {
        try {
            entry.task().takeTurn(meter);
            agenda.putBack(entry);
        } catch (Stop stop) {
            agenda.giveUp(entry);
            if (stop.reason() != Stop.Reason.MEMORY) {
                throw stop;
            }
        }
    }
}
