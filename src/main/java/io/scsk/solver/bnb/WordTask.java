package io.scsk.solver.bnb;

import io.scsk.solver.overlap.Prices;
import io.scsk.solver.overlap.Variant;
import io.scsk.solver.run.Meter;
import io.scsk.solver.window.Cover;
import io.scsk.solver.window.Window;
import io.scsk.solver.window.WindowIndex;
import io.scsk.solver.window.WindowSearch;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The layouts in which one given word is inexact.
 *
 * <p>The first turn is a survey with the exact problem's prices: it finds the window with the lowest bound, and tries
 * it by patching. That settles nearly every word. The survey overlooks words that lie inside this one, which is sound
 * for a bound, since dropping words never lengthens a superstring. Later turns are a {@link SpellingSearch}.
 */
final class WordTask implements Task {
    private static final int MOST_DOUBLINGS = 20;

    private final Context context;
    private final WindowIndex index;
    private final int word;
    private volatile int bound;
    private int turns;
    private int @Nullable [] freeSpelling;

    WordTask(Context context, WindowIndex index, Prices prices, int word) {
        this.context = context;
        this.index = index;
        this.word = word;
        // However the word is spelt, the others need a superstring of their own.
        bound = Prices.toLetters(prices.without(word));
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
        if (turns++ == 0) {
            survey(meter);
            return;
        }
        long steps = context.firstTurnSteps() << Math.min(turns - 2, MOST_DOUBLINGS);
        if (freeSpelling == null) {
            bound = Math.max(bound, SpellingSearch.run(context, index.prices(), word, steps, meter));
            return;
        }
        try (Meter scope = meter.scope();
                PlainSearch search =
                        context.search(Variant.respelt(context.words(), word, freeSpelling, scope), scope)) {
            search.patch();
            search.advance(steps);
            bound = Math.max(bound, search.bound());
        }
    }

    private void survey(Meter meter) {
        Optional<Cover> free = Cover.find(context.exact().problem(), word, context.k(), meter);
        if (free.isPresent()) {
            freeSpelling = free.get().spelling();
            bound = Math.max(bound, tryByPatching(freeSpelling, meter));
            return;
        }
        BestWindow best = new BestWindow();
        int[] letters = context.words().letters(word);
        if (WindowSearch.run(index, word, letters, context.k(), best, context.firstTurnSteps(), meter)) {
            bound = Math.max(bound, best.cutoff());
        }
        if (best.window != null && best.bound < context.best().length()) {
            tryByPatching(best.window.spelling(), meter);
        }
    }

    /** Returns the bound for this spelling. */
    private int tryByPatching(int[] spelling, Meter meter) {
        try (Meter scope = meter.scope();
                PlainSearch search = context.search(Variant.respelt(context.words(), word, spelling, scope), scope)) {
            search.patch();
            return search.bound();
        }
    }

    private final class BestWindow implements WindowSearch.Sink {
        private @Nullable Window window;
        private int bound = Integer.MAX_VALUE;

        @Override
        public int cutoff() {
            return Math.min(bound, context.best().length());
        }

        @Override
        public void accept(Window better) {
            window = better;
            bound = Prices.toLetters(better.bound(index.prices()));
        }
    }

    @Override
    public void close() {}
}
