package io.scsk.generator;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A kind of instance. The strings of an instance are distinct, and none lies inside another. The same arguments give
 * the same strings on every JDK.
 */
public enum Family {
    /** Uniformly random letters of ACGT, 20 by default. Overlaps are short and often tie. */
    RANDOM_DNA,
    /** Uniformly random zeros and ones, 14 by default. Overlaps are long. */
    BINARY,
    /** Random DNA of mixed lengths, from a third of the length up to the length: 6 to 18 by default. */
    MIXED,
    /** Reads of a random genome at 8-fold coverage, 100 letters by default. One read has two errors. */
    READS,
    /** Cuts from tandem repeats, 20 letters by default. They overlap in many short loops, which is hard to solve. */
    PERIODIC,
    /** Orderings of as many symbols as the length, by default the fewest that suffice: 720 gives all of six. */
    PERMUTATIONS;

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Optional<Family> byId(String id) {
        return Arrays.stream(values()).filter(family -> family.id().equals(id)).findFirst();
    }

    /** Makes strings of the family's usual length, or longer ones where that leaves too few to choose from. */
    public List<String> generate(int count, long seed) {
        return generate(count, defaultLength(count), seed);
    }

    /**
     * Makes strings of the given length; for {@link #MIXED}, of at most that length.
     *
     * @throws IllegalArgumentException if the count or the length is below 1, or the length is too short for so many
     *     distinct strings
     */
    public List<String> generate(int count, int length, long seed) {
        if (count < 1) {
            throw new IllegalArgumentException("the count must be at least 1, but is " + count);
        }
        if (length < 1) {
            throw new IllegalArgumentException("the length must be at least 1, but is " + length);
        }
        Dice dice = new Dice(seed);
        List<String> strings = switch (this) {
            case RANDOM_DNA -> RandomStrings.ofOneLength(Dice.DNA, count, length, dice);
            case BINARY -> RandomStrings.ofOneLength("01", count, length, dice);
            case MIXED -> RandomStrings.ofMixedLengths(count, length, dice);
            case READS -> Reads.generate(count, length, dice);
            case PERIODIC -> TandemRepeats.generate(count, length, dice);
            case PERMUTATIONS -> Permutations.generate(count, length, dice);
        };
        if (strings.size() < count) {
            throw new IllegalArgumentException("the length " + length + " is too short for " + count + " distinct "
                    + id() + " strings; raise the length or lower the count");
        }
        return List.copyOf(dice.shuffled(strings));
    }

    private int defaultLength(int count) {
        int bitsOfCount = Integer.SIZE - Integer.numberOfLeadingZeros(count);
        return switch (this) {
            case RANDOM_DNA, PERIODIC -> 20;
            // Once nearly every string of a length is there, the instance is a de Bruijn sequence and trivial.
            case BINARY -> Math.max(14, bitsOfCount + 3);
            case MIXED -> 18;
            case READS -> 100;
            case PERMUTATIONS -> Permutations.fewestSymbols(count);
        };
    }
}
