package io.scsk.solver.window;

import io.scsk.solver.run.Meter;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Finds the strings whose beginnings nearly match a text, by pigeonhole: of K + 1 blocks, K mismatches leave one exact.
 * For long matches that is a few look-ups, where a walk down a trie would try every way to spend the mismatches.
 */
final class Seeds {
    /** Beyond this many candidates the text is a repeat, and a trie with prices does better. */
    private static final int MOST_CANDIDATES = 48;

    private final int[][] strings;
    private final int blocks;
    private final int blockLength;
    private final int[] firstOfBucket;
    private final int[] sizeOfBucket;

    /** An entry is {@code 1 + string * blocks + block}, and 0 ends a bucket. */
    private final int[] nextEntry;

    /** {@code alphabet} need only be an estimate. */
    Seeds(int[][] strings, int k, int alphabet, Meter meter) {
        this.strings = strings;
        blockLength = (int) Math.ceil(Math.log(4.0 * strings.length) / Math.log(Math.max(2, alphabet)));
        blocks = (int) Math.min(k + 1L, MOST_CANDIDATES);
        // With more mismatches than that, nothing is indexed and nothing can be looked up.
        boolean usable = k < blocks && Arrays.stream(strings).anyMatch(string -> string.length >= span());
        int entries = usable && strings.length < (1 << 28) / blocks ? strings.length * blocks : 0;
        firstOfBucket = meter.ints(2 * Integer.highestOneBit(entries));
        sizeOfBucket = meter.ints(firstOfBucket.length);
        nextEntry = meter.ints(entries + 1);
        for (int entry = 0; entry < entries; entry++) {
            meter.tick(4L + blockLength);
            if (strings[entry / blocks].length >= span()) {
                int bucket = bucket(strings[entry / blocks], 0, entry % blocks);
                nextEntry[entry + 1] = firstOfBucket[bucket];
                firstOfBucket[bucket] = entry + 1;
                sizeOfBucket[bucket]++;
            }
        }
    }

    /** Only matches at least this long are found. */
    int span() {
        return blocks * blockLength;
    }

    private int bucket(int[] text, int start, int block) {
        long hash = block + 1L;
        for (int at = start + block * blockLength, end = at + blockLength; at < end; at++) {
            hash = (hash + text[at]) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> Integer.SIZE) & (firstOfBucket.length - 1);
    }

    /**
     * Passes on, once each, every string that shares a block with the text at {@code start}. Returns false, having
     * passed on none, if the text is too short or there would be too many.
     */
    boolean candidates(int[] text, int start, IntConsumer candidate, Meter meter) {
        if (firstOfBucket.length == 0 || text.length - start < span()) {
            return false;
        }
        int count = 0;
        for (int block = 0; block < blocks; block++) {
            count += sizeOfBucket[bucket(text, start, block)];
        }
        meter.tick(2L * span());
        if (count > MOST_CANDIDATES + blocks * blocks) {
            return false;
        }
        for (int block = 0; count > 0; block++) {
            for (int entry = firstOfBucket[bucket(text, start, block)]; entry != 0; entry = nextEntry[entry], count--) {
                int string = (entry - 1) / blocks;
                if ((entry - 1) % blocks == block && firstSharedBlock(strings[string], text, start) == block) {
                    candidate.accept(string);
                }
            }
        }
        return true;
    }

    private int firstSharedBlock(int[] string, int[] text, int start) {
        int from = 0;
        while (from < span()
                && !Arrays.equals(string, from, from + blockLength, text, start + from, start + from + blockLength)) {
            from += blockLength;
        }
        return from / blockLength;
    }
}
