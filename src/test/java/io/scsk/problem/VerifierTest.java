package io.scsk.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class VerifierTest {
    private static final Instance INSTANCE = Instance.of(List.of("a😀c", "😀xd", ""), 1);

    private static String fault(Instance instance, String text, Layout.Inexact inexact, int... offsets) {
        return Verifier.findFault(instance, new Layout(text, offsets, inexact)).orElse("none");
    }

    private static Layout.Inexact inexact(int index, Integer... positions) {
        return new Layout.Inexact(index, List.of(positions));
    }

    @Test
    void acceptsTrueLayouts() {
        assertThat(fault(INSTANCE, "a😀cd", inexact(1, 1), 0, 1, 0)).isEqualTo("none");
        assertThat(fault(INSTANCE, "a😀c😀xd", null, 0, 3, 0)).isEqualTo("none");
    }

    @Test
    void refusesStringsOutsideTheSuperstring() {
        assertThat(fault(INSTANCE, "a😀c", inexact(1, 1), 0, 1, 0)).contains("string 1", "not inside");
        assertThat(fault(INSTANCE, "a😀cd", inexact(1, 1), -1, 1, 0)).contains("string 0", "not inside");
        assertThat(fault(INSTANCE, "a😀cd", inexact(1, 1), 0, 1)).isEqualTo("2 offsets for 3 strings");
    }

    @Test
    void refusesMismatchesThatAreUndeclaredMisplacedOrTooMany() {
        assertThat(fault(INSTANCE, "a😀cd", null, 0, 1, 0)).contains("string 1 differs");
        assertThat(fault(INSTANCE, "a😀cd", inexact(1, 2), 0, 1, 0)).contains("at [1], not at [2]");
        assertThat(fault(INSTANCE, "a😀ce", inexact(1, 1, 2), 0, 1, 0)).contains("2 places; k is 1");
        assertThat(fault(INSTANCE, "b😀cd", inexact(1, 1), 0, 1, 0)).contains("string 0 differs");
        assertThat(fault(INSTANCE, "a😀c😀xd", inexact(1), 0, 3, 0)).contains("string 1");
        assertThat(fault(INSTANCE, "a😀cd", inexact(3, 1), 0, 1, 0)).contains("out of range");
    }

    @Test
    void anInstanceNamesWhatIsWrongWithIt() {
        assertThatThrownBy(() -> Instance.of(List.of(), 0)).hasMessageContaining("no strings");
        assertThatThrownBy(() -> Instance.of(List.of("a"), -1)).hasMessageContaining("-1");
        assertThatThrownBy(() -> Instance.of(List.of("a", "b" + (char) 0xD83D), 0))
                .hasMessage("string 1 has the lone surrogate U+D83D at position 1");
    }
}
