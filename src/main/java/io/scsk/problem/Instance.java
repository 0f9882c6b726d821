package io.scsk.problem;

import java.util.List;

/** A list of strings and the number of mismatches, K, that one of them is allowed. A letter is a code point. */
public final class Instance {
    /** A layout with no overlap at all must still fit a Java string, at two bytes a char. */
    private static final long MAX_CHARS = 1_000_000_000;

    private final List<String> strings;
    private final int k;
    private final int[] lengths;
    private final int totalLetters;
    private final int longest;

    private Instance(List<String> strings, int k) {
        this.strings = strings;
        this.k = k;
        this.lengths = new int[strings.size()];
        long chars = 0;
        int total = 0;
        int max = 0;
        for (int i = 0; i < lengths.length; i++) {
            chars += strings.get(i).length();
            if (chars > MAX_CHARS) {
                throw new IllegalArgumentException("the strings hold more than " + MAX_CHARS + " letters in all");
            }
            lengths[i] = countLetters(strings.get(i), i);
            total += lengths[i];
            max = Math.max(max, lengths[i]);
        }
        this.totalLetters = total;
        this.longest = max;
    }

    /**
     * Makes an instance.
     *
     * @throws IllegalArgumentException if there is no string, K is negative, or a string is not valid Unicode
     */
    public static Instance of(List<String> strings, int k) {
        if (strings.isEmpty()) {
            throw new IllegalArgumentException("there are no strings");
        }
        if (k < 0) {
            throw new IllegalArgumentException("k must not be negative, but is " + k);
        }
        return new Instance(List.copyOf(strings), k);
    }

    // Two lone surrogates would fuse into one letter where their strings meet.
    private static int countLetters(String string, int index) {
        int letters = 0;
        for (int at = 0; at < string.length(); at++, letters++) {
            char unit = string.charAt(at);
            if (Character.isSurrogate(unit)) {
                if (Character.isBmpCodePoint(string.codePointAt(at))) {
                    throw new IllegalArgumentException(String.format(
                            "string %d has the lone surrogate U+%04X at position %d", index, (int) unit, letters));
                }
                at++;
            }
        }
        return letters;
    }

    public List<String> strings() {
        return strings;
    }

    public int k() {
        return k;
    }

    /** The number of strings. */
    public int size() {
        return lengths.length;
    }

    /** The length of one string, in code points. */
    public int length(int index) {
        return lengths[index];
    }

    public int totalLetters() {
        return totalLetters;
    }

    /** The length of the longest string. */
    public int longest() {
        return longest;
    }
}
