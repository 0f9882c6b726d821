package io.scsk.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.queue.Lane;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private final AtomicReference<Duration> kafkaUpFor = new AtomicReference<>(Duration.ofHours(1));
    private final Watchdog watchdog = new Watchdog(Duration.ofMinutes(1), kafkaUpFor::get);

    @Test
    void aLateThreadStopsItsLaneOnlyWhileKafkaHasBeenUp() {
        watchdog.watch(Lane.LONG, "solver").expectWithin(Duration.ofMinutes(-2));
        assertThat(watchdog.fault(Lane.LONG)).get().asString().contains("solver");
        assertThat(watchdog.fault(Lane.INTAKE)).isEmpty();

        kafkaUpFor.set(Duration.ofSeconds(5));

        assertThat(watchdog.fault(Lane.LONG)).isEmpty();
    }

    @Test
    void aDeadThreadStopsItsLaneAtOnce() throws InterruptedException {
        kafkaUpFor.set(Duration.ZERO);

        watchdog.start(Lane.INTAKE, "doomed", watch -> {
                    throw new IllegalStateException("on purpose, for a test");
                })
                .join();

        assertThat(watchdog.fault(Lane.INTAKE)).contains("doomed died of java.lang.IllegalStateException");
    }
}
