package io.scsk.solver.bnb;

import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Stop;
import java.util.function.BooleanSupplier;

/** The layouts in which every word is exact. */
final class ExactTask implements Task {
    /** A few hundredths of a second, so that other tasks and local search get their turns. */
    private static final long STEPS_PER_TURN = 20_000_000;

    /** Below this, the simplex method is there almost as soon. */
    private static final int NODES_WORTH_MOATS = 1000;

    private final Meter own;
    private final PlainSearch search;
    private volatile int bound;
    private int turns;
    private boolean moatsDue;
    private boolean outOfMemory;

    /** The meter is for this task alone, whichever thread runs it. */
    ExactTask(Context context, Meter own) {
        this.own = own;
        search = context.search(context.exact(), own);
        moatsDue = context.exact().graph().nodes() >= NODES_WORTH_MOATS;
        bound = search.bound();
    }

    /** Works on the bound without branching, and returns whether that work is over: complete, or out of memory. */
    boolean advanceRoot() {
        return work(() -> search.advanceRoot(STEPS_PER_TURN)) || outOfMemory;
    }

    /** Returns what the step does, or false if it was not its turn or it ran out of memory. */
    private boolean work(BooleanSupplier step) {
        try {
            if (moatsDue) {
                moatsDue = false;
                search.addMoats();
                return false;
            }
            return !outOfMemory && step.getAsBoolean();
        } catch (Stop stop) {
            if (stop.reason() != Stop.Reason.MEMORY) {
                throw stop;
            }
            // The relaxation may be half changed, so it cannot be resumed.
            outOfMemory = true;
            search.close();
            return false;
        } finally {
            bound = search.bound();
        }
    }

    /** Only before the first turn. */
    Prices prices(Meter holder) {
        return search.prices(holder);
    }

    @Override
    public int bound() {
        return bound;
    }

    @Override
    public int turns() {
        return turns;
    }

    @Override
    public void takeTurn(Meter meter) {
        turns++;
        if (!work(() -> search.advance(STEPS_PER_TURN)) && outOfMemory) {
            throw new Stop(Stop.Reason.MEMORY);
        }
    }

    @Override
    public void close() {
        search.close();
        own.close();
    }
}
