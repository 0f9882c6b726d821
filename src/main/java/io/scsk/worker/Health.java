package io.scsk.worker;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the probes report: liveness comes from the watchdog, and readiness from Kafka. */
final class Health {
    private static final String KAFKA = "Using Kafka";

    private final Troubles troubles = new Troubles();
    private final Watchdog watchdog;
    private volatile @Nullable Long kafkaUpSince;
    private volatile @Nullable String idleBecause = "the worker is starting";

    Health(Duration stuckAfter) {
        this.watchdog = new Watchdog(stuckAfter, this::kafkaUpFor);
    }

    Troubles troubles() {
        return troubles;
    }

    Watchdog watchdog() {
        return watchdog;
    }

    void kafkaAnswered() {
        troubles.clear(KAFKA);
        if (kafkaUpSince == null) {
            kafkaUpSince = System.nanoTime();
        }
    }

    void kafkaFailed(String why) {
        kafkaUpSince = null;
        troubles.report(KAFKA, why);
    }

    boolean isKafkaUp() {
        return kafkaUpSince != null;
    }

    private Duration kafkaUpFor() {
        Long since = kafkaUpSince;
        return since == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - since);
    }

    void serving() {
        idleBecause = null;
    }

    void stopping() {
        idleBecause = "the worker is stopping";
    }

    /** Empty when the worker is ready. */
    List<String> whyNotReady() {
        List<String> current = troubles.current();
        String idle = idleBecause;
        return current.isEmpty() && idle != null ? List.of(idle) : current;
    }
}
