package io.scsk.solver;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Inputs on which a careless method blows up. Each is known to have a superstring of length {@code reachable}. */
record Shape(String name, Instance instance, int reachable) {
    @Override
    public String toString() {
        return name;
    }

    static List<Shape> all() {
        return List.of(
                cutFrom("K at the strings' length", 4, 900, 200, 20, 20),
                cutFrom("K far above the strings' length", 4, 900, 200, 20, 1_000_000),
                cutFrom("K just below the strings' length", 26, 9000, 200, 40, 36),
                cutFrom("50 strings of 100,000 letters", 4, 2_000_000, 50, 100_000, 2),
                nearFits(2),
                nearFits(40),
                duplicates(),
                oneLetter(),
                longRepeats(),
                largeAlphabet(),
                new Shape("all permutations of six", Instance.of(Family.PERMUTATIONS.generate(720, 1), 1), 872));
    }

    private static List<String> some(int count, Supplier<String> string) {
        return new ArrayList<>(Stream.generate(string).limit(count).toList());
    }

    private static Shape cutFrom(String name, int alphabet, int sourceLength, int count, int length, int k) {
        Random random = new Random(1);
        String source = Instances.letters(random, sourceLength, alphabet);
        return new Shape(name, Instance.of(some(count, () -> Instances.cut(random, source, length)), k), sourceLength);
    }

    private static Shape nearFits(int k) {
        Random random = new Random(2);
        String host = Instances.letters(random, 2000, 4);
        List<String> strings = some(400, () -> Instances.mutate(random, Instances.cut(random, host, 12), 4));
        int reachable = host.length()
                + 12
                        * (int) strings.stream()
                                .filter(string -> !host.contains(string))
                                .count();
        strings.add(host);
        return new Shape("hundreds that nearly fit inside one, K = " + k, Instance.of(strings, k), reachable);
    }

    private static Shape duplicates() {
        Random random = new Random(3);
        String source = Instances.letters(random, 150, 4);
        List<String> strings = some(20_000, () -> Instances.cut(random, source, 30));
        return new Shape("thousands of duplicates", Instance.of(strings, 2), source.length());
    }

    private static Shape oneLetter() {
        List<String> strings = new ArrayList<>(
                IntStream.rangeClosed(1, 2000).mapToObj("a"::repeat).toList());
        Collections.addAll(strings, "b".repeat(50_000), "c".repeat(50_000));
        return new Shape("strings of one repeated letter", Instance.of(strings, 3), 2000 + 2 * 50_000 - 3);
    }

    private static Shape longRepeats() {
        String run = "a".repeat(100_000);
        List<String> strings = List.of(run + "b", "c" + run, "ab".repeat(50_000), "ba".repeat(50_000));
        return new Shape("long repeats", Instance.of(strings, 2), 2 * 100_000 + 1);
    }

    private static Shape largeAlphabet() {
        Random random = new Random(4);
        int[] source = Instances.letters(random, 20_000, 5000).codePoints().toArray();
        List<String> strings = some(3000, () -> new String(source, random.nextInt(source.length - 12), 12));
        return new Shape("an alphabet of thousands of letters", Instance.of(strings, 2), source.length);
    }
}
