package io.scsk.solver.dp;

import static io.scsk.solver.dp.PathTable.BLOCK_BITS;

import io.scsk.solver.run.Meter;
import java.util.Arrays;

/**
 * Computes blocks of a {@link PathTable}, on one thread at a time. Its arrays are indexed by a subset's low bits.
 *
 * <p>Only what low pieces add to each other has to be done subset by subset. The rest is the same step for every subset
 * of the block, in plain loops over arrays that stay in the cache.
 */
final class BlockFiller {
    private final PathTable table;
    private final int[][] overlapInto;
    private final int lowBits;

    /** For each piece, the set of those that overlap into it. */
    private final int[] overlapping;

    private final int[] best;
    private final int[] highEnding;

    /** By last piece. Subsets that lack the piece are never written, and stay hopeless. */
    private final int[][] lowEnding;

    /** By the piece outside the subset that comes next, as far as that piece overlaps the one before it. */
    private final int[][] followedBy;

    BlockFiller(PathTable table, int[][] overlapInto) {
        this.table = table;
        this.overlapInto = overlapInto;
        int size = overlapInto.length;
        lowBits = Math.min(size, BLOCK_BITS);
        overlapping = new int[size];
        for (int next = 0; next < size; next++) {
            for (int last = 0; last < size; last++) {
                overlapping[next] |= overlapInto[next][last] > 0 ? 1 << last : 0;
            }
        }
        best = new int[1 << lowBits];
        highEnding = new int[best.length];
        lowEnding = new int[lowBits][best.length];
        followedBy = new int[size][best.length];
        for (int[] endings : lowEnding) {
            Arrays.fill(endings, Integer.MIN_VALUE);
        }
    }

    void fill(int block, Meter meter) {
        int outside = ~(block << BLOCK_BITS) & ((1 << overlapInto.length) - 1);
        meter.tick((long) best.length * overlapInto.length);
        Arrays.fill(best, 0);
        for (int rest = outside; rest != 0; rest &= rest - 1) {
            Arrays.fill(followedBy[Integer.numberOfTrailingZeros(rest)], 0);
        }
        for (int rest = block << BLOCK_BITS; rest != 0; rest &= rest - 1) {
            int last = Integer.numberOfTrailingZeros(rest);
            table.readEndings(block, last, highEnding);
            raise(best, highEnding, 0);
            passOn(last, highEnding, outside);
        }
        fillLowEndings();
        for (int last = 0; last < lowBits; last++) {
            passOn(last, lowEnding[last], outside & -best.length);
        }
        table.store(block, outside, best, followedBy);
    }

    private void passOn(int last, int[] endings, int followers) {
        for (int rest = followers; rest != 0; rest &= rest - 1) {
            int next = Integer.numberOfTrailingZeros(rest);
            if (overlapInto[next][last] > 0) {
                raise(followedBy[next], endings, overlapInto[next][last]);
            }
        }
    }

    private static void raise(int[] values, int[] to, int plus) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(values[i], to[i] + plus);
        }
    }

    private void fillLowEndings() {
        for (int low = 1; low < best.length; low++) {
            int most = best[low];
            for (int rest = low; rest != 0; rest &= rest - 1) {
                int last = Integer.numberOfTrailingZeros(rest);
                int before = low ^ (1 << last);
                int ending = Math.max(best[before], followedBy[last][before]);
                int[] into = overlapInto[last];
                for (int earlier = before & overlapping[last]; earlier != 0; earlier &= earlier - 1) {
                    int previous = Integer.numberOfTrailingZeros(earlier);
                    ending = Math.max(ending, lowEnding[previous][before] + into[previous]);
                }
                followedBy[last][before] = ending;
                lowEnding[last][low] = ending;
                most = Math.max(most, ending);
            }
            best[low] = most;
        }
    }
}
