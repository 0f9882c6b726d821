package io.scsk.solver.dp;

import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.OverlapGraph;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.overlap.Prices;
import io.scsk.solver.overlap.Variant;
import io.scsk.solver.run.Answer;
import io.scsk.solver.run.Incumbent;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Words;
import io.scsk.solver.window.Cover;
import io.scsk.solver.window.Window;
import io.scsk.solver.window.WindowIndex;
import io.scsk.solver.window.WindowSearch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gilfanov's algorithm, with windows in place of triples. Two tables hold the best order of every subset of the pieces
 * that ends, or begins, with a given piece. A layout is an order on the left, a window, and an order on the right.
 *
 * <p>For n pieces it takes O(n² 2ⁿ) time and about n 2ⁿ bytes. A word that is the only host of others gets tables of
 * its own, in which those others are pieces.
 */
public final class SubsetDp {
    private static final double NANOS_PER_CELL = 0.2;

    private final Words words;
    private final int k;
    private final Variant exact;
    private final Incumbent best;

    public SubsetDp(Words words, int k, Variant exact, Incumbent best) {
        this.words = words;
        this.k = k;
        this.exact = exact;
        this.best = best;
    }

    private int tables() {
        return k == 0 ? 1 : 2;
    }

    public long predictedBytes() {
        return Universe.bytes(exact.graph(), tables());
    }

    /** On one thread. Only meaningful when the tables fit. */
    public long predictedNanos() {
        OverlapGraph graph = exact.graph();
        return (long) (NANOS_PER_CELL * tables() * graph.pieces() * graph.pieces() * Math.pow(2, graph.pieces()));
    }

    /** Returns with the best answer proved, unless the budget stops it. */
    public void run(Meter meter) {
        List<Integer> soleHosts = new ArrayList<>();
        meter.budget().enter("tables");
        try (Meter scope = meter.scope()) {
            Universe universe = new Universe(exact.problem(), tables(), scope);
            best.offer(new Answer(words, universe.offsets(universe.all()), Answer.NO_WORD));
            if (k > 0) {
                meter.budget().enter("windows");
                WindowIndex index = index(exact.problem(), scope);
                for (int word : Cover.candidates(words, exact.problem())) {
                    // However the word is spelt, the other pieces need a superstring of their own.
                    if (shortest(universe, universe.all() ^ universe.bit(word)) >= best.length()) {
                        continue;
                    }
                    if (isHost(word)) {
                        soleHosts.add(word);
                    } else {
                        misspell(word, universe, index, scope);
                    }
                }
            }
        }
        for (int word : soleHosts) {
            misspellWithOwnTables(word, meter);
        }
        best.raiseBound(best.length());
    }

    private boolean isHost(int word) {
        for (int other = 0; other < words.count(); other++) {
            if (exact.problem().hostOf(other) == word) {
                return true;
            }
        }
        return false;
    }

    private static int shortest(Universe universe, int subset) {
        return universe.letters(subset) - universe.leftward.best(subset);
    }

    private WindowIndex index(PlainProblem problem, Meter meter) {
        return new WindowIndex(problem, new CycleCover(problem, meter).prices(meter), k, meter);
    }

    private void misspellWithOwnTables(int word, Meter meter) {
        try (Meter scope = meter.scope()) {
            PlainProblem others = Variant.without(words, word, scope).problem();
            WindowIndex index = index(others, scope);
            if (Prices.toLetters(index.prices().total()) < best.length()) {
                misspell(word, new Universe(others, tables(), scope), index, scope);
            }
        }
    }

    private void misspell(int word, Universe universe, WindowIndex index, Meter meter) {
        int others = universe.all() ^ universe.bit(word);
        Optional<Cover> cover = Cover.find(exact.problem(), word, k, meter);
        if (cover.isPresent()) {
            int[] offsets = universe.offsets(others);
            offsets[word] = cover.get().offsetAmong(offsets);
            best.offer(new Answer(words, offsets, word));
            return;
        }
        int floor = shortest(universe, others);
        try (Meter scope = meter.scope()) {
            Map<Integer, WindowTable> byOutside = new LinkedHashMap<>();
            WindowSearch.Sink sink = new WindowSearch.Sink() {
                @Override
                public int cutoff() {
                    return best.length();
                }

                @Override
                public void accept(Window window) {
                    int outside = others;
                    for (int i = 0; i < window.insideCount(); i++) {
                        outside ^= universe.bit(window.inside(i));
                    }
                    byOutside
                            .computeIfAbsent(outside, set -> new WindowTable(universe, set, scope))
                            .add(window, scope);
                }
            };
            // In doubling rounds, so that the first windows lower the cutoff for a search that would be huge without.
            boolean complete = false;
            for (long steps = Math.max(1 << 20, universe.all()); !complete && floor < best.length(); steps *= 4) {
                complete = WindowSearch.run(index, word, words.letters(word), k, sink, steps, scope);
                byOutside.values().forEach(table -> table.combine(words, best, scope));
                byOutside.clear();
                scope.close();
            }
        }
    }
}
