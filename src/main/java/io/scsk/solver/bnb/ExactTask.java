package io.scsk.solver.bnb;

import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Meter;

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

    /** The meter is for this task alone, whichever thread runs it. */
    ExactTask(Context context, Meter own) {
        this.own = own;
        search = context.search(context.exact(), own);
        moatsDue = context.exact().graph().nodes() >= NODES_WORTH_MOATS;
        bound = search.bound();
    }

    /** Works on the bound without branching, and returns whether that work is complete. */
    boolean advanceRoot() {
        try {
            return !addMoatsIfDue() && search.advanceRoot(STEPS_PER_TURN);
        } finally {
            bound = search.bound();
        }
    }

    private boolean addMoatsIfDue() {
        if (!moatsDue) {
            return false;
        }
        moatsDue = false;
        search.addMoats();
        return true;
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
        try {
            if (!addMoatsIfDue()) {
                search.advance(STEPS_PER_TURN);
            }
        } finally {
            bound = search.bound();
        }
    }

    @Override
    public void close() {
        search.close();
        own.close();
    }
}
