package io.scsk.generator;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Random orderings of a few symbols. With all of them, a superstring is a superpermutation. */
final class Permutations {
    private static final List<String> SYMBOLS = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
            .chars()
            .mapToObj(Character::toString)
            .toList();

    private Permutations() {}

    static int fewestSymbols(int count) {
        int symbols = 1;
        for (long orderings = 1; orderings < count; orderings *= symbols) {
            symbols++;
        }
        return symbols;
    }

    /** Returns no strings when there are fewer orderings than the count. */
    static List<String> generate(int count, int symbols, Dice dice) {
        if (symbols > SYMBOLS.size()) {
            throw new IllegalArgumentException(
                    "the length of permutations must be at most " + SYMBOLS.size() + ", but is " + symbols);
        }
        if (symbols < fewestSymbols(count)) {
            return List.of();
        }
        Set<String> strings = new LinkedHashSet<>();
        while (strings.size() < count) {
            strings.add(String.join("", dice.shuffled(SYMBOLS.subList(0, symbols))));
        }
        return List.copyOf(strings);
    }
}
