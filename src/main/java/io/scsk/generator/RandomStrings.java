package io.scsk.generator;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Uniformly random strings. Each method returns none when the length leaves no room for the count. */
final class RandomStrings {
    /** A random string longer than this lies at a given place in another less than once in 10^19 draws. */
    private static final int LONGEST_CHANCE_MATCH = 32;

    private RandomStrings() {}

    static List<String> ofOneLength(String alphabet, int count, int length, Dice dice) {
        if (Math.pow(alphabet.length(), length) < count) {
            return List.of();
        }
        Set<String> strings = new LinkedHashSet<>();
        fill(strings, count, alphabet, length, dice);
        return List.copyOf(strings);
    }

    static List<String> ofMixedLengths(int count, int longest, Dice dice) {
        // In a large instance every short word already lies inside some string, so the shortest length has to rise.
        int shortest = Math.max(1, longest / 3);
        while (Math.pow(Dice.DNA.length(), shortest) < (double) count * (longest - shortest + 1)) {
            if (++shortest > longest) {
                return List.of();
            }
        }
        int[] wanted = new int[longest + 1];
        for (int i = 0; i < count; i++) {
            wanted[dice.between(shortest, longest)]++;
        }
        List<String> strings = new ArrayList<>();
        for (int length = longest; length >= shortest; length--) {
            strings.addAll(inNoneOf(strings, wanted[length], length, dice));
        }
        return strings;
    }

    private static Set<String> inNoneOf(List<String> longer, int count, int length, Dice dice) {
        Set<String> strings = new LinkedHashSet<>();
        while (strings.size() < count) {
            fill(strings, count, Dice.DNA, length, dice);
            if (length <= LONGEST_CHANCE_MATCH) {
                for (String outer : longer) {
                    for (int start = 0; start + length <= outer.length(); start++) {
                        strings.remove(outer.substring(start, start + length));
                    }
                }
            }
        }
        return strings;
    }

    private static void fill(Set<String> strings, int count, String alphabet, int length, Dice dice) {
        while (strings.size() < count) {
            strings.add(dice.word(alphabet, length));
        }
    }
}
