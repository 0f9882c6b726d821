package io.scsk.solver.window;

import static io.scsk.solver.overlap.Prices.UNIT;
import static io.scsk.solver.run.Answer.NO_WORD;

import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Meter;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where the other pieces can lie against one inexact word, and what each place gains.
 *
 * <p>The gains split {@link Window#bound} into independent terms: it is never below {@link #base} less the gains of the
 * window's placements. To that end a toll between the neighbours is charged on the way into the inexact word or on the
 * way out of it, and the toll of a group that vanishes is charged to the group's leader.
 */
final class Placements {
    enum Side {
        LEFT,
        RIGHT
    }

    private static final int[] NO_LETTERS = {};

    private final WindowIndex index;
    private final Prices prices;
    private final int word;
    private final int[] letters;
    private final int[] reversed;
    private final int k;
    private final Meter meter;

    Placements(WindowIndex index, int word, int[] letters, int k, Meter meter) {
        this.index = index;
        this.prices = index.prices;
        this.word = word;
        this.letters = letters;
        this.reversed = WindowIndex.reverse(letters, meter);
        this.k = k;
        this.meter = meter;
    }

    Prices prices() {
        return prices;
    }

    Window window(Placement[] chain) {
        return new Window(word, letters, chain);
    }

    long base() {
        return prices.total() - prices.prize(word) + UNIT * letters.length;
    }

    /** Every placement strictly inside, in order of start. */
    List<Placement> inside() {
        List<Placement> found = new ArrayList<>();
        PrefixTree.Cursor cursor = index.forward.new Cursor(meter);
        for (int start = 1; start + index.leastLength[0] < letters.length; start++) {
            int at = start;
            cursor.search(letters, start, k, (int) index.leastLength[0], index.leastLength, new PrefixTree.Matches() {
                @Override
                public long maxKey() {
                    return letters.length - at - 1L;
                }

                @Override
                public boolean wants(int piece) {
                    return true;
                }

                @Override
                public void accept(int piece) {
                    int other = index.problem.wordOf(piece);
                    long gain = prices.prize(other) + prices.tollsLedBy(other);
                    found.add(new Placement(other, index.problem.graph().letters(piece), at, gain, letters, meter));
                }
            });
        }
        return found;
    }

    /**
     * No neighbour on this side gains more. If the two sides are to gain {@code needed} together, one must gain more
     * than its half of that; the search looks for nothing less, which skips nearly the whole tree.
     */
    long bestGain(Side side, long needed) {
        // An exact overlap gains about the word's own price at best, so the halves are measured from there.
        long surplus = Math.max(0, needed - 1 - prices.startPrice(word) - prices.endPrice(word));
        long floor = surplus / 2 + (side == Side.LEFT ? prices.startPrice(word) : prices.endPrice(word));
        Scan scan = new Scan(side, Math.max(floor, gain(side, NO_WORD, 0)) + 1) {
            @Override
            void found(int piece, long gain) {
                least = gain + 1;
            }
        };
        scan.run();
        return scan.least - 1;
    }

    /** The neighbours on this side that gain at least {@code least}, the best first. */
    List<Placement> neighbours(Side side, long least) {
        List<Placement> list = new ArrayList<>();
        long edgeGain = gain(side, NO_WORD, 0);
        if (edgeGain >= least) {
            list.add(new Placement(
                    NO_WORD, NO_LETTERS, side == Side.LEFT ? 0 : letters.length, edgeGain, letters, meter));
        }
        new Scan(side, least) {
            @Override
            void found(int piece, long gain) {
                int[] other = index.problem.graph().letters(piece);
                int start = side == Side.LEFT ? overlap - other.length : letters.length - overlap;
                list.add(new Placement(index.problem.wordOf(piece), other, start, gain, letters, meter));
            }
        }.run();
        list.sort((a, b) -> {
            meter.tick(4);
            return Long.compare(b.gain, a.gain);
        });
        return list;
    }

    private long gain(Side side, int other, int overlap) {
        return side == Side.LEFT
                ? UNIT * overlap - prices.endPrice(other) + prices.tollsBetween(other, word)
                : UNIT * overlap - prices.startPrice(other) + prices.tollsBetween(word, other);
    }

    /** Visits one side's neighbours from the longest overlap down to none. */
    private abstract class Scan implements PrefixTree.Matches {
        private final Side side;

        /** A neighbour gains at most its overlap, less its key, plus this. */
        private final long tolls;

        long least;
        int overlap;

        Scan(Side side, long least) {
            this.side = side;
            this.least = least;
            this.tolls = gain(side, NO_WORD, 0);
        }

        abstract void found(int piece, long gain);

        void run() {
            boolean left = side == Side.LEFT;
            PrefixTree.Cursor cursor = (left ? index.backward : index.forward).new Cursor(meter);
            long[] keys = left ? index.leastEndPrice : index.leastStartPrice;
            for (overlap = letters.length - 1; overlap >= 0 && keys[0] <= maxKey(); overlap--) {
                cursor.search(left ? reversed : letters, letters.length - overlap, k, overlap, keys, this);
            }
        }

        @Override
        public long maxKey() {
            return UNIT * overlap + tolls - least;
        }

        @Override
        public boolean wants(int piece) {
            return index.problem.wordOf(piece) != word && index.problem.graph().letters(piece).length >= overlap;
        }

        @Override
        public void accept(int piece) {
            long gain = gain(side, index.problem.wordOf(piece), overlap);
            if (gain >= least) {
                found(piece, gain);
            }
        }
    }
}
