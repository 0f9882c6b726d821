package io.scsk.solver;

import io.scsk.problem.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded instances of the kinds that break pruning rules: ties, loops, near fits, copies and contained strings. */
final class Instances {
    private Instances() {}

    static Instance awkward(long seed, int mostStrings, int longest, int mostK) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int count = mostStrings - random.nextInt(mostStrings / 2 + 1);
        int alphabet = 2 + random.nextInt(3);
        int shortest = random.nextBoolean() ? random.nextInt(longest / 2 + 1) : longest - random.nextInt(3);
        String source = letters(random, longest + random.nextInt(2 * longest), alphabet);
        List<String> repeats = new ArrayList<>();
        for (int i = 0; i <= count / 3; i++) {
            repeats.add(letters(random, 1 + random.nextInt(4), alphabet).repeat(2 * longest));
        }
        int kind = random.nextInt(5);
        List<String> strings = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int length = shortest + random.nextInt(longest - shortest + 1);
            strings.add(
                    switch (kind == 4 ? random.nextInt(4) : kind) {
                        case 0 -> letters(random, length, alphabet);
                        case 1 -> mutate(random, cut(random, source, length), alphabet);
                        case 2 -> cut(random, repeats.get(random.nextInt(repeats.size())), length);
                        default -> {
                            String host = source.substring(0, longest);
                            yield i == 0
                                    ? host
                                    : mutate(random, cut(random, host, 2 + random.nextInt(longest / 2)), alphabet);
                        }
                    });
        }
        return Instance.of(strings, random.nextInt(mostK + 1));
    }

    static String letters(Random random, int length, int alphabet) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < length; i++) {
            text.appendCodePoint((alphabet > 26 ? 0x20000 : 'a') + random.nextInt(alphabet));
        }
        return text.toString();
    }

    static String cut(Random random, String source, int length) {
        int start = random.nextInt(source.length() - length + 1);
        return source.substring(start, start + length);
    }

    static String mutate(Random random, String string, int alphabet) {
        char[] letters = string.toCharArray();
        if (letters.length > 0 && random.nextInt(4) > 0) {
            letters[random.nextInt(letters.length)] = (char) ('a' + random.nextInt(alphabet));
        }
        return new String(letters);
    }
}
