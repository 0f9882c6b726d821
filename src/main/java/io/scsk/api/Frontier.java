package io.scsk.api;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/**
 * How far the index has read. A request that waits here first sees all that Kafka had when the request came, whichever
 * replica or client wrote it. It gets a 503 rather than an answer that may be out of date.
 */
final class Frontier {
    private final KafkaLink kafka;
    private final Duration patience;
    private Map<TopicPartition, Long> next = Map.of();
    private String whyUnread = "the API has not reached Kafka yet";

    Frontier(KafkaLink kafka, Duration patience) {
        this.kafka = kafka;
        this.patience = patience;
    }

    /** The index holds every record before these offsets. */
    synchronized void advance(Map<TopicPartition, Long> offsets) {
        next = offsets;
        notifyAll();
    }

    /** The index is void until the next advance. */
    synchronized void reset(String why) {
        next = Map.of();
        whyUnread = why;
    }

    void catchUp() {
        awaitOffsets(ends());
    }

    /** Where the topics end now. Getting an answer shows that Kafka is there. */
    Map<TopicPartition, Long> ends() {
        Map<TopicPartition, Long> known;
        synchronized (this) {
            if (!await(() -> !next.isEmpty())) {
                throw Problem.kafkaUnavailable(whyUnread);
            }
            known = next;
        }
        return kafka.offsets(known.keySet(), OffsetSpec.latest());
    }

    synchronized void awaitOffsets(Map<TopicPartition, Long> offsets) {
        if (!await(() -> recordsBefore(offsets) == 0)) {
            throw new Problem(
                    503,
                    "CATCHING_UP",
                    "this replica has " + recordsBefore(offsets) + " records left to read from Kafka; try again");
        }
    }

    synchronized long recordsBefore(Map<TopicPartition, Long> offsets) {
        return offsets.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - next.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    private synchronized boolean await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            return true;
        } catch (InterruptedException e) {
            throw Problem.interrupted();
        }
    }
}
