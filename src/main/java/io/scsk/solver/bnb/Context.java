package io.scsk.solver.bnb;

import io.scsk.solver.overlap.Variant;
import io.scsk.solver.run.Incumbent;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Words;

/** What the tasks of one search share. */
record Context(Words words, int k, Variant exact, Incumbent best) {
    /** A search whose finds are answers to the instance. */
    PlainSearch search(Variant variant, Meter meter) {
        PlainSearch.Goal goal = new PlainSearch.Goal() {
            @Override
            public int cutoff() {
                return best.length();
            }

            @Override
            public void offer(int[] order, Meter meter) {
                best.offer(variant.answer(order, meter));
            }
        };
        return new PlainSearch(variant.problem(), goal, meter);
    }

    /** Steps enough to build and solve a few dozen easy variants. */
    long firstTurnSteps() {
        return 20_000_000 + 200L * words.totalLetters();
    }
}
