package io.scsk.generator;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Up to five cuts, each at another phase, from each of many repeats of a short random unit. */
final class TandemRepeats {
    private static final int SHORTEST_UNIT = 3;
    private static final int USUAL_LONGEST_UNIT = 9;
    private static final int MOST_CUTS = 5;

    private TandemRepeats() {}

    /** Returns no strings when the length leaves no room for the count. */
    static List<String> generate(int count, int length, Dice dice) {
        if (Math.pow(Dice.DNA.length(), length) < count) {
            return List.of();
        }
        int longestUnit = USUAL_LONGEST_UNIT;
        while (Math.pow(Dice.DNA.length(), longestUnit) < 2.0 * count) {
            longestUnit++;
        }
        Set<String> strings = new LinkedHashSet<>();
        while (strings.size() < count) {
            String unit = dice.word(Dice.DNA, dice.between(SHORTEST_UNIT, longestUnit));
            String repeat = unit.repeat(length / unit.length() + 2);
            int cuts = Math.min(dice.between(1, MOST_CUTS), count - strings.size());
            dice.shuffled(IntStream.range(0, unit.length()).boxed().toList()).stream()
                    .limit(cuts)
                    .forEachOrdered(phase -> strings.add(repeat.substring(phase, phase + length)));
        }
        return List.copyOf(strings);
    }
}
