package io.scsk.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CancellationsTest {
    private final Cancellations cancellations = new Cancellations(2);

    @Test
    void forgetsTheOldestButAFlagThatRoseStaysUp() {
        BooleanSupplier flag = cancellations.flagOf("a");
        assertThat(flag.getAsBoolean()).isFalse();
        cancellations.add("a");
        assertThat(flag.getAsBoolean()).isTrue();

        cancellations.add("b");
        cancellations.add("c");

        assertThat(Stream.of("a", "b", "c", "d").filter(cancellations::contains))
                .containsExactly("b", "c");
        assertThat(flag.getAsBoolean()).isTrue();
        assertThat(cancellations.isAmongFirst("c", 2)).isFalse();
    }
}
