package io.scsk.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FamilyTest {
    @ParameterizedTest
    @EnumSource
    void noStringLiesInsideAnother(Family family) {
        for (int count : new int[] {1, 2, 20, 300, 2_000}) {
            List<String> strings = family.generate(count, count);
            String joined = String.join(" ", strings);
            assertThat(strings).hasSize(count).allMatch(s -> joined.indexOf(s) == joined.lastIndexOf(s));
        }
    }

    @ParameterizedTest
    @EnumSource
    void makesAHundredThousandDistinctStrings(Family family) {
        assertThat(new HashSet<>(family.generate(100_000, 1)).size()).isEqualTo(100_000);
    }

    // People quote a family, a count and a seed in place of a file, so these must never change.
    @ParameterizedTest
    @CsvSource({
        "random_dna, 297926597",
        "binary, 1185830482",
        "mixed, 571945436",
        "reads, 756003326",
        "periodic, 1953113876",
        "permutations, -2107587767"
    })
    void theSeedFixesTheStrings(String id, int hash) {
        Family family = Family.byId(id).orElseThrow();
        assertThat(family.generate(50, 1).hashCode()).isEqualTo(hash);
        assertThat(family.generate(50, 2)).isNotEqualTo(family.generate(50, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "RANDOM_DNA, [ACGT]{20}",
        "BINARY, [01]{14}",
        "MIXED, '[ACGT]{6,18}'",
        "READS, [ACGT]{100}",
        "PERIODIC, '(?=[ACGT]{20}$)(.{3,9})\\1+.{0,8}'",
        "PERMUTATIONS, [1-6]{6}"
    })
    void hasItsUsualShape(Family family, String pattern) {
        assertThat(family.generate(300, 7)).allMatch(string -> string.matches(pattern));
    }

    @ParameterizedTest
    @EnumSource
    void takesALength(Family family) {
        assertThat(family.generate(200, 33, 7).stream().mapToInt(String::length).max())
                .hasValue(33);
    }

    @Test
    void mixedLengthsSpanTheirRange() {
        assertThat(Family.MIXED.generate(300, 1).stream().map(String::length).distinct())
                .hasSize(13);
    }

    @Test
    void readsCoverAGenomeEightTimes() {
        Set<String> words = new HashSet<>();
        for (String read : Family.READS.generate(1_000, 3)) {
            IntStream.rangeClosed(0, 80).forEach(start -> words.add(read.substring(start, start + 20)));
        }
        assertThat(words.size()).isBetween(12_300, 12_540);
    }

    @Test
    void permutationsCanBeComplete() {
        assertThat(Family.PERMUTATIONS.generate(6, 1))
                .containsExactlyInAnyOrder("123", "132", "213", "231", "312", "321");
    }

    @ParameterizedTest
    @EnumSource
    void refusesWhatItCannotMake(Family family) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> family.generate(17, 2, 1))
                .withMessageContaining("length 2 is too short for 17 distinct " + family.id());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> family.generate(0, 1))
                .withMessage("the count must be at least 1, but is 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> family.generate(1, 0, 1))
                .withMessage("the length must be at least 1, but is 0");
    }
}
