package io.scsk.solver.dp;

import io.scsk.solver.run.Crew;
import io.scsk.solver.run.Meter;
import java.util.stream.IntStream;

/**
 * The Held-Karp table: for each subset of pieces and each last piece, the most overlap that an order can have.
 *
 * <p>Moving a piece to the end of a subset's best order adds between nothing and one overlap. So only each subset's best
 * is stored in full, and for each piece outside it that small bonus: one byte where overlaps are below 256. Bonuses are
 * stored by piece, so that a scan over subsets reads every array in sequence.
 */
final class PathTable {
    /** A block is the subsets that share their bits above these. It depends only on blocks with fewer of those bits. */
    static final int BLOCK_BITS = 14;

    private final int size;
    private final int[][] overlap;
    private final int[][] bestByBlock;

    /** Byte {@code b} of piece {@code p}'s bonuses is at {@code b * size + p}. */
    private final byte[][] bonus;

    /** {@code overlap[from][to]}; pass its transpose for the orders that begin with a given piece. */
    PathTable(int[][] overlap, int longestOverlap, Meter meter) {
        this.size = overlap.length;
        this.overlap = overlap;
        meter.reserve(bytes(size, longestOverlap));
        bestByBlock = new int[blocks(size)][];
        bonus = new byte[width(longestOverlap) * size][];
        Crew.forEach(meter, size > BLOCK_BITS ? bonus.length : 1, (own, first) -> {
            for (int column = first; column < (size > BLOCK_BITS ? first + 1 : bonus.length); column++) {
                own.tick(1L << (size - 1) >> 3);
                bonus[column] = new byte[1 << (size - 1)];
            }
        });
        for (int bits = 0; bits <= Math.max(0, size - BLOCK_BITS); bits++) {
            int count = bits;
            int[] layer = IntStream.range(0, blocks(size))
                    .filter(block -> Integer.bitCount(block) == count)
                    .toArray();
            Crew.forEach(meter, layer.length, (own, i) -> fill(layer[i], own));
        }
    }

    static int blocks(int size) {
        return 1 << Math.max(0, size - BLOCK_BITS);
    }

    private static int width(int longestOverlap) {
        return Math.max(1, (Integer.SIZE - Integer.numberOfLeadingZeros(longestOverlap) + 7) / 8);
    }

    static long bytes(int size, int longestOverlap) {
        // The collector rounds each large array up to whole regions.
        long cells = (4L << size) + (long) width(longestOverlap) * size * (1L << size) / 2;
        return cells + cells / 8;
    }

    private void fill(int block, Meter meter) {
        int[] best = new int[1 << Math.min(size, BLOCK_BITS)];
        bestByBlock[block] = best;
        int[] value = new int[size];
        int[] member = new int[size];
        for (int low = 0; low < best.length; low++) {
            int subset = block << BLOCK_BITS | low;
            int top = 0;
            int members = 0;
            for (int rest = subset; rest != 0; rest &= rest - 1) {
                member[members] = Integer.numberOfTrailingZeros(rest);
                value[members] = endingWith(subset, member[members]);
                top = Math.max(top, value[members++]);
            }
            best[low] = top;
            meter.tick(2L * size);
            for (int rest = ~subset & ((1 << size) - 1); rest != 0; rest &= rest - 1) {
                int next = Integer.numberOfTrailingZeros(rest);
                int most = top;
                for (int i = 0; i < members; i++) {
                    most = Math.max(most, value[i] + overlap[member[i]][next]);
                }
                for (int column = next, extra = most - top; extra != 0; column += size, extra >>>= 8) {
                    bonus[column][without(subset, next)] = (byte) extra;
                }
            }
        }
    }

    /** The subset's number among those that lack this piece. */
    private static int without(int subset, int piece) {
        return subset >>> (piece + 1) << piece | (subset & ((1 << piece) - 1));
    }

    int best(int subset) {
        return bestByBlock[subset >>> BLOCK_BITS][subset & ((1 << BLOCK_BITS) - 1)];
    }

    int endingWith(int subset, int last) {
        int index = without(subset, last);
        int extra = bonus[last][index] & 0xff;
        for (int column = last + size, shift = 8; column < bonus.length; column += size, shift += 8) {
            extra |= (bonus[column][index] & 0xff) << shift;
        }
        return best(subset ^ 1 << last) + extra;
    }

    /** A piece that a best order of the non-empty subset ends with. */
    int bestLast(int subset) {
        int last = 0;
        while ((subset >> last & 1) == 0 || endingWith(subset, last) < best(subset)) {
            last++;
        }
        return last;
    }

    /** The best order that ends with {@code last}, from that end backwards. */
    int[] backwardsFrom(int subset, int last) {
        int[] order = new int[Integer.bitCount(subset)];
        for (int i = 0, rest = subset; i < order.length; rest ^= 1 << order[i++]) {
            int piece = i == 0 ? last : 0;
            while (i > 0
                    && ((rest >> piece & 1) == 0
                            || endingWith(rest, piece) + overlap[piece][order[i - 1]]
                                    < endingWith(rest | 1 << order[i - 1], order[i - 1]))) {
                piece++;
            }
            order[i] = piece;
        }
        return order;
    }
}
