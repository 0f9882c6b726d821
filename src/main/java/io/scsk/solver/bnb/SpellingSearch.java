package io.scsk.solver.bnb;

import io.scsk.solver.overlap.Prices;
import io.scsk.solver.overlap.Variant;
import io.scsk.solver.run.Meter;
import io.scsk.solver.window.Window;
import io.scsk.solver.window.WindowIndex;
import io.scsk.solver.window.WindowSearch;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Searches every promising spelling of one word. Each window gives a spelling, and each spelling a plain problem whose
 * optimum is no longer than any layout with that window.
 *
 * <p>The prices that bound one spelling bound the word's other windows too, and do it best for similar ones. So they
 * are kept, and most windows never need a problem of their own.
 */
final class SpellingSearch implements WindowSearch.Sink {
    private static final int MOST_PRICES = 64;

    private final Context context;
    private final int word;
    private final long steps;
    private final Meter meter;

    /** The last to rule out a window comes first. */
    private final List<Prices> pool = new ArrayList<>();

    private final Set<IntBuffer> tried = new HashSet<>();

    /** The least bound of a spelling whose search ran out of steps. */
    private int unsettled = Integer.MAX_VALUE;

    private SpellingSearch(Context context, int word, long steps, Meter meter) {
        this.context = context;
        this.word = word;
        this.steps = steps;
        this.meter = meter;
    }

    /** Returns a bound on the layouts in which the word is inexact: the best length, if the steps were enough. */
    static int run(Context context, Prices exactPrices, int word, long steps, Meter meter) {
        try (Meter scope = meter.scope()) {
            SpellingSearch search = new SpellingSearch(context, word, steps, scope);
            search.pool.add(exactPrices);
            return search.run();
        }
    }

    private int run() {
        // Its pieces include the words that lay only inside this one, and now need a place.
        Variant others = Variant.without(context.words(), word, meter);
        Prices prices;
        try (Meter scope = meter.scope();
                PlainSearch search = new PlainSearch(others.problem(), new BoundOnly(), scope)) {
            search.advanceRoot(steps / 4);
            if (search.isSettled()) {
                return search.bound();
            }
            prices = search.prices(meter);
        }
        WindowIndex index = new WindowIndex(others.problem(), prices, context.k(), meter);
        boolean complete =
                WindowSearch.run(index, word, context.words().letters(word), context.k(), this, steps, meter);
        return Math.max(Prices.toLetters(prices.total()), complete ? Math.min(unsettled, cutoff()) : 0);
    }

    @Override
    public int cutoff() {
        return context.best().length();
    }

    @Override
    public void accept(Window window) {
        for (int i = 0; i < pool.size(); i++) {
            meter.tick(16 + 4L * window.insideCount());
            if (Prices.toLetters(window.bound(pool.get(i))) >= cutoff()) {
                pool.add(0, pool.remove(i));
                return;
            }
        }
        int[] spelling = window.spelling();
        meter.tick(spelling.length);
        if (tried.add(IntBuffer.wrap(spelling))) {
            meter.reserve(128 + 4L * spelling.length);
            solve(spelling);
        }
    }

    private void solve(int[] spelling) {
        try (Meter scope = meter.scope();
                PlainSearch search = context.search(Variant.respelt(context.words(), word, spelling, scope), scope)) {
            search.patch();
            search.advanceRoot(steps / 4);
            if (pool.size() < MOST_PRICES
                    && meter.budget().freeBytes() > meter.budget().heldBytes()) {
                pool.add(0, search.prices(meter));
            }
            if (!search.advance(steps / 4)) {
                unsettled = Math.min(unsettled, search.bound());
            }
        }
    }

    /** An order of the other words is no answer, since the word itself has no place in it. */
    private final class BoundOnly implements PlainSearch.Goal {
        @Override
        public int cutoff() {
            return SpellingSearch.this.cutoff();
        }

        @Override
        public void offer(int[] order, Meter meter) {}
    }
}
