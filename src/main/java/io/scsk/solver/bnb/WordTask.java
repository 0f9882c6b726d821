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

    WordTask(Context context, WindowIndex index, int word) {
        this.context = context;
        this.index = index;
        this.word = word;
        // However the word is spelt, the others need a superstring of their own.
        bound = Prices.toLetters(index.prices().without(word));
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
        int proved = freeSpelling == null
                ? SpellingSearch.run(context, index.prices(), word, steps, meter)
                : trySpelling(freeSpelling, steps, meter);
        bound = Math.max(bound, proved);
    }

    private void survey(Meter meter) {
        Optional<Cover> free = Cover.find(context.exact().problem(), word, context.k(), meter);
        if (free.isPresent()) {
            freeSpelling = free.get().spelling();
            bound = Math.max(bound, trySpelling(freeSpelling, 0, meter));
            return;
        }
        BestWindow best = new BestWindow();
        int[] letters = context.words().letters(word);
        if (WindowSearch.run(index, word, letters, context.k(), best, context.firstTurnSteps(), meter)) {
            bound = Math.max(bound, best.cutoff());
        }
        if (best.window != null && best.bound < context.best().length()) {
            trySpelling(best.window.spelling(), 0, meter);
        }
    }

    /** Patches, searches for at most this many steps, and returns the bound for this spelling. */
    private int trySpelling(int[] spelling, long steps, Meter meter) {
        try (Meter scope = meter.scope();
                PlainSearch search = context.search(Variant.respelt(context.words(), word, spelling, scope), scope)) {
            search.patch();
            search.advance(steps);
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
