package io.scsk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Job;
import io.scsk.problem.Layout;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlignmentTest {
    private static List<String> draw(List<String> strings, Layout layout, int columns, boolean hasColour) {
        List<String> lines = new ArrayList<>();
        new Alignment(Job.of(strings, 9), layout, columns, hasColour).draw(lines::add);
        return lines;
    }

    @Test
    void aLongSuperstringIsDrawnInBlocks() {
        Layout layout = new Layout("abcdefghij", new int[] {4, 0, 0}, new Layout.Inexact(0, List.of(3)));
        assertThat(draw(List.of("efgXij", "abcde", ""), layout, 9, false))
                .containsExactly(
                        "",
                        "from position 0",
                        "abcdef",
                        "abcde   1",
                        "        2",
                        "    ef  0",
                        "",
                        "from position 6",
                        "ghij",
                        "gXij  0",
                        " ^");
    }

    @Test
    void wideLettersKeepTheirColumns() {
        Layout layout = new Layout("フシ😀ab", new int[] {0, 2}, new Layout.Inexact(1, List.of(1)));
        assertThat(draw(List.of("フシ😀a", "😀ギb"), layout, 80, false))
                .containsExactly("フシ😀a b", "フシ😀a    0", "    😀ギb  1", "      ^^");
    }

    @Test
    void colourMarksOnlyTheLettersThatDiffer() {
        Layout layout = new Layout("abc", new int[] {0}, new Layout.Inexact(0, List.of(1)));
        assertThat(draw(List.of("aXc"), layout, 80, true)).containsExactly("abc", "a\033[1;31mX\033[0mc  0", " ^");
    }
}
