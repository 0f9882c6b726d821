package io.scsk.solver.dp;

import io.scsk.solver.run.Crew;
import io.scsk.solver.run.Meter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * The Held-Karp table: for each subset of pieces and each last piece, the most overlap that an order can have.
 *
 * <p>Adding a piece at the end of a subset gains between nothing and one overlap over the subset's best. So only each
 * subset's best is stored in full, and for each piece outside it that small bonus: one byte where overlaps are below
 * 256. A block stores its subsets' bests, and then their bonuses piece by piece, so that a scan reads each run in
 * sequence.
 */
final class PathTable {
    /** A block is the subsets that share their bits above these. It depends only on blocks with fewer of those bits. */
    static final int BLOCK_BITS = 10;

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private final int size;
    private final int lowBits;

    /** The bytes of one bonus. */
    private final int width;

    /** Indexed by the later piece, then the earlier. */
    private final int[][] overlapInto;

    private final Cells cells;

    /** Pass the transpose of {@code overlapInto} for the orders that begin with a given piece. */
    PathTable(int[][] overlapInto, int longestOverlap, Meter meter) {
        this.size = overlapInto.length;
        this.overlapInto = overlapInto;
        lowBits = Math.min(size, BLOCK_BITS);
        width = width(longestOverlap);
        meter.reserve(bytes(size, longestOverlap));
        int[][] layers = new int[size - lowBits + 1][];
        Arrays.setAll(layers, bits -> {
            meter.tick(blocks(size));
            return IntStream.range(0, blocks(size))
                    .filter(block -> Integer.bitCount(block) == bits)
                    .toArray();
        });
        cells = new Cells(Arrays.stream(layers).flatMapToInt(Arrays::stream).toArray(), block -> run(block, size));
        Queue<BlockFiller> spare = new ConcurrentLinkedQueue<>();
        for (int[] layer : layers) {
            Crew.forEach(meter, layer.length, (own, i) -> {
                BlockFiller filler =
                        Objects.requireNonNullElseGet(spare.poll(), () -> new BlockFiller(this, overlapInto));
                filler.fill(layer[i], own);
                spare.add(filler);
            });
        }
    }

    static int blocks(int size) {
        return 1 << Math.max(0, size - BLOCK_BITS);
    }

    private static int width(int longestOverlap) {
        return Math.max(1, (Integer.SIZE - Integer.numberOfLeadingZeros(longestOverlap) + 7) / 8);
    }

    static long bytes(int size, int longestOverlap) {
        long cells = (4L << size) + (long) width(longestOverlap) * size * (1L << size) / 2;
        // The collector rounds each large array up to whole regions.
        return cells + cells / 16 + 40L * blocks(size);
    }

    /** Where a piece's bonuses begin in a block. A low piece is outside half its subsets; a high one all or none. */
    private int run(int block, int piece) {
        int halves = piece < lowBits ? piece : lowBits + 2 * Integer.bitCount(~block & ((1 << (piece - lowBits)) - 1));
        return (8 + width * halves) << (lowBits - 1);
    }

    /** The place of a subset, given by its low bits, in the run of a piece that it lacks. */
    private int slot(int low, int piece) {
        return width * ((low >>> (piece + 1) << piece) | (low & ((1 << piece) - 1)));
    }

    /** The {@link #endingWith} of each subset of a block, for one of its high pieces. */
    void readEndings(int block, int last, int[] endings) {
        int before = block ^ (1 << (last - BLOCK_BITS));
        byte[] bytes = cells.array(before);
        int bests = cells.start(before);
        int bonuses = bests + run(before, last);
        for (int low = 0; low < endings.length; low++) {
            endings[low] = (int) INTS.get(bytes, bests + 4 * low) + bonus(bytes, bonuses + width * low);
        }
    }

    void store(int block, int outside, int[] best, int[][] followedBy) {
        byte[] bytes = cells.open(block);
        int start = cells.start(block);

        for (int low = 0; low < best.length; low++) {
            INTS.set(bytes, start + 4 * low, best[low]);
        }
        for (int rest = outside; rest != 0; rest &= rest - 1) {
            int next = Integer.numberOfTrailingZeros(rest);
            int[] followed = followedBy[next];
            int bit = 1 << next;
            for (int shift = 0; shift < 8 * width; shift += 8) {
                int at = start + run(block, next) + shift / 8;
                for (int low = 0; low < best.length; low = ((low | bit) + 1) & ~bit, at += width) {
                    bytes[at] = (byte) (Math.max(0, followed[low] - best[low]) >>> shift);
                }
            }
        }
    }

    private int bonus(byte[] bytes, int at) {
        int bonus = bytes[at] & 0xff;
        for (int b = 1; b < width; b++) {
            bonus |= (bytes[at + b] & 0xff) << (8 * b);
        }
        return bonus;
    }

    int best(int subset) {
        int block = subset >>> BLOCK_BITS;
        return (int) INTS.get(cells.array(block), cells.start(block) + 4 * (subset & ((1 << BLOCK_BITS) - 1)));
    }

    int endingWith(int subset, int last) {
        int before = subset ^ (1 << last);
        int block = before >>> BLOCK_BITS;
        byte[] bytes = cells.array(block);
        int at = cells.start(block) + run(block, last) + slot(before & ((1 << BLOCK_BITS) - 1), last);
        return best(before) + bonus(bytes, at);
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
                            || endingWith(rest, piece) + overlapInto[order[i - 1]][piece]
                                    < endingWith(rest | 1 << order[i - 1], order[i - 1]))) {
                piece++;
            }
            order[i] = piece;
        }
        return order;
    }
}
