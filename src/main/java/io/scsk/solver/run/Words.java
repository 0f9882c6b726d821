package io.scsk.solver.run;

import io.scsk.problem.Instance;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** An instance's distinct strings, called words, as code points and in sorted order. */
public final class Words {
    private final int[][] letters;
    private final int[] wordOfEntry;
    private final int[] copies;
    private final int longest;
    private int totalLetters;

    public Words(Instance instance, Meter meter) {
        int entries = instance.size();
        longest = instance.longest();
        meter.reserve(32L * entries);
        wordOfEntry = meter.ints(entries);
        copies = meter.ints(entries);
        int[][] distinct = new int[entries][];
        int count = 0;
        List<String> strings = instance.strings();
        String previous = null;
        // Decoded in order, so that words lie in memory as they are read.
        for (int entry :
                sortedOrder(entries, (a, b) -> strings.get(a).compareTo(strings.get(b)), instance::length, meter)) {
            meter.tick(16 + instance.length(entry));
            if (!strings.get(entry).equals(previous)) {
                previous = strings.get(entry);
                meter.reserve(4L * instance.length(entry));
                distinct[count++] = decode(previous, instance.length(entry));
                totalLetters += instance.length(entry);
            }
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
        return sortedOrder(
                strings.length, (a, b) -> Arrays.compare(strings[a], strings[b]), i -> strings[i].length, meter);
    }

    private static int[] sortedOrder(int count, IntBinaryOperator compare, IntUnaryOperator length, Meter meter) {
        try (Meter scratch = meter.scope()) {
            scratch.reserve(28L * count);
            Integer[] order = new Integer[count];
            Arrays.setAll(order, i -> i);
            Arrays.sort(order, (a, b) -> {
                meter.tick(8 + (length.applyAsInt(a) >> 6));
                return compare.applyAsInt(a, b);
            });
            int[] sorted = meter.ints(count);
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
