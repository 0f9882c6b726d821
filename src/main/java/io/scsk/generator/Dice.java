package io.scsk.generator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Seeded draws. They rest on {@link Random#nextInt(int)} alone, whose sequence the Java specification fixes. */
final class Dice {
    static final String DNA = "ACGT";

    private final Random random;

    Dice(long seed) {
        // Random's first draws are nearly the same for neighbouring seeds, and it ignores a seed's top 16 bits.
        long spread = seed * 0x9E3779B97F4A7C15L;
        this.random = new Random(spread ^ (spread >>> 32));
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    /** Both ends are included. */
    int between(int low, int high) {
        return low + below(high - low + 1);
    }

    String word(String alphabet, int length) {
        char[] letters = new char[length];
        for (int i = 0; i < length; i++) {
            letters[i] = alphabet.charAt(below(alphabet.length()));
        }
        return new String(letters);
    }

    <T> List<T> shuffled(Collection<T> items) {
        List<T> list = new ArrayList<>(items);
        for (int last = list.size() - 1; last > 0; last--) {
            Collections.swap(list, last, below(last + 1));
        }
        return list;
    }
}
