package io.scsk.solver.run;

import io.scsk.problem.Instance;
import java.util.Arrays;

/** An instance's distinct strings, called words, as code points in lexicographic order. */
public final class Words {
    private final int[][] letters;
    private final int[] wordOfEntry;
    private final int[] copies;
    private final int longest;
    private int totalLetters;

    public Words(Instance instance, Meter meter) {
        int entries = instance.size();
        longest = instance.longest();
        meter.reserve(4L * instance.totalLetters() + 32L * entries);
        int[][] decoded = new int[entries][];
        for (int entry = 0; entry < entries; entry++) {
            meter.tick(8 + instance.length(entry));
            decoded[entry] = decode(instance.strings().get(entry), instance.length(entry));
        }
        wordOfEntry = meter.ints(entries);
        copies = meter.ints(entries);
        int[][] distinct = new int[entries][];
        int count = 0;
        for (int entry : sortedOrder(decoded, meter)) {
            meter.tick(16);
            if (count == 0 || !Arrays.equals(distinct[count - 1], decoded[entry])) {
                // Copied so that words lie in memory in the order in which they are read.
                distinct[count++] = decoded[entry].clone();
                totalLetters += decoded[entry].length;
            }
            decoded[entry] = distinct[count - 1];
            wordOfEntry[entry] = count - 1;
            copies[count - 1]++;
        }
        letters = Arrays.copyOf(distinct, count);
    }

    private static int[] decode(String string, int length) {
        int[] letters = new int[length];
        for (int i = 0, at = 0; i < length; i++) {
            letters[i] = string.codePointAt(at);
            at += Character.charCount(letters[i]);
        }
        return letters;
    }

    /** The indices of the strings in lexicographic order. Linear when they are nearly sorted already. */
    public static int[] sortedOrder(int[][] strings, Meter meter) {
        try (Meter scratch = meter.scope()) {
            scratch.reserve(28L * strings.length);
            Integer[] order = new Integer[strings.length];
            Arrays.setAll(order, i -> i);
            Arrays.sort(order, (a, b) -> {
                meter.tick(8 + (strings[a].length >> 6));
                return Arrays.compare(strings[a], strings[b]);
            });
            int[] sorted = meter.ints(order.length);
            Arrays.setAll(sorted, i -> order[i]);
            return sorted;
        }
    }

    public int count() {
        return letters.length;
    }

    public int totalLetters() {
        return totalLetters;
    }

    public int longest() {
        return longest;
    }

    /** Shared, and never to be changed. */
    public int[] letters(int word) {
        return letters[word];
    }

    /** Every word, in an array that the caller may change. */
    public int[][] all() {
        return letters.clone();
    }

    public int wordOf(int entry) {
        return wordOfEntry[entry];
    }

    public boolean isRepeated(int word) {
        return copies[word] > 1;
    }
}
