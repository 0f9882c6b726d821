package io.scsk.generator;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads from distinct places of a random genome, one of them with substitutions. */
final class Reads {
    private static final int COVERAGE = 8;
    private static final int ERRORS = 2;

    private Reads() {}

    /** Returns too few reads when the genome does not hold enough distinct ones. */
    static List<String> generate(int count, int length, Dice dice) {
        // Few or short reads get a lower coverage, so that each still has places to choose from.
        long genomeLength = Math.max((long) count * length / COVERAGE, length + 2L * count);
        if (genomeLength > Integer.MAX_VALUE / 2) {
            throw new IllegalArgumentException(count + " reads of " + length + " letters need too long a genome");
        }
        String genome = dice.word(Dice.DNA, (int) genomeLength);
        int[] starts = IntStream.rangeClosed(0, genome.length() - length).toArray();
        Set<String> reads = new LinkedHashSet<>();
        // The starts that are still free lie before index "free".
        for (int free = starts.length; free > 0 && reads.size() < count; free--) {
            int drawn = dice.below(free);
            String read = genome.substring(starts[drawn], starts[drawn] + length);
            starts[drawn] = starts[free - 1];
            reads.add(reads.isEmpty() ? withErrors(read, dice) : read);
        }
        return List.copyOf(reads);
    }

    private static String withErrors(String read, Dice dice) {
        char[] letters = read.toCharArray();
        for (int errors = 0; errors < Math.min(ERRORS, letters.length); ) {
            int position = dice.below(letters.length);
            if (letters[position] == read.charAt(position)) {
                letters[position] = dice.word(Dice.DNA.replace(String.valueOf(letters[position]), ""), 1)
                        .charAt(0);
                errors++;
            }
        }
        return new String(letters);
    }
}
