package io.scsk.queue;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The partitions that one consumer owns, and their commits. Methods that take the consumer run on its polling
 * thread. They never hold the lock while they wait for Kafka, and they never throw: a commit that fails only means
 * that some records may be served twice.
 */
final class Tenures {
    private static final Logger LOG = Logger.getLogger(Tenures.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(3);

    private final Object lock;
    private final Map<TopicPartition, Tenure> owned = new HashMap<>();
    private boolean commitUnderWay;

    Tenures(Object lock) {
        this.lock = lock;
    }

    @Nullable
    Tenure of(TopicPartition partition) {
        synchronized (lock) {
            return owned.get(partition);
        }
    }

    Map<TopicPartition, Tenure> snapshot() {
        synchronized (lock) {
            return new HashMap<>(owned);
        }
    }

    void expect(ConsumerRecords<?, ?> polled) {
        synchronized (lock) {
            owned.forEach((partition, tenure) ->
                    polled.records(partition).stream().findFirst().ifPresent(tenure::expect));
        }
    }

    /** With {@code blameFirst}, each death from here on counts against the partition's first record. */
    void begin(Consumer<?, ?> consumer, Collection<TopicPartition> partitions, boolean blameFirst) {
        Map<TopicPartition, Tenure> begun = new HashMap<>();
        try {
            Map<TopicPartition, OffsetAndMetadata> inherited = consumer.committed(Set.copyOf(partitions), TIMEOUT);
            for (Map.Entry<TopicPartition, Long> end :
                    consumer.endOffsets(partitions, TIMEOUT).entrySet()) {
                long start = consumer.position(end.getKey(), TIMEOUT);
                Tenure tenure = new Tenure(start, end.getValue(), inherited.get(end.getKey()));
                if (tenure.wasWaitingAtStart(start)) {
                    int deaths = tenure.inheritedDeaths();
                    tenure.mark(start, blameFirst ? deaths + 1 : Math.max(deaths, 1));
                }
                begun.put(end.getKey(), tenure);
            }
        } catch (KafkaException e) {
            LOG.debug("Took over partitions without learning their history", e);
        }
        synchronized (lock) {
            partitions.forEach(
                    partition -> owned.put(partition, begun.getOrDefault(partition, new Tenure(-1, -1, null))));
        }
        commitNow(consumer);
    }

    void end(Consumer<?, ?> consumer, Collection<TopicPartition> partitions) {
        Map<TopicPartition, Tenure> ending = snapshot();
        ending.keySet().retainAll(partitions);
        synchronized (lock) {
            ending.values().forEach(Tenure::withdrawMark);
        }
        commitNow(consumer);
        synchronized (lock) {
            ending.values().forEach(tenure -> tenure.ended = true);
            owned.keySet().removeAll(ending.keySet());
        }
    }

    void commitNow(Consumer<?, ?> consumer) {
        Map<TopicPartition, OffsetAndMetadata> offsets = toCommit();
        try {
            if (!offsets.isEmpty()) {
                consumer.commitSync(offsets, TIMEOUT);
            }
        } catch (KafkaException e) {
            forget(offsets, e);
        }
    }

    void commitSoon(Consumer<?, ?> consumer) {
        Map<TopicPartition, OffsetAndMetadata> offsets = commitUnderWay ? Map.of() : toCommit();
        if (offsets.isEmpty()) {
            return;
        }
        commitUnderWay = true;
        try {
            consumer.commitAsync(offsets, (unused, failure) -> {
                commitUnderWay = false;
                if (failure != null) {
                    forget(offsets, failure);
                }
            });
        } catch (KafkaException e) {
            commitUnderWay = false;
            forget(offsets, e);
        }
    }

    /** Steps over transaction markers and aborted records, which would otherwise stay in the backlog for good. */
    void catchUpIdle(Consumer<?, ?> consumer) {
        snapshot().forEach((partition, tenure) -> {
            try {
                // Only this thread can end the idleness, by polling.
                if (isIdle(tenure) && consumer.currentLag(partition).isPresent()) {
                    long position = consumer.position(partition, Duration.ZERO);
                    synchronized (lock) {
                        tenure.advanceTo(position);
                    }
                }
            } catch (KafkaException e) {
                LOG.debug("Could not read a position", e);
            }
        });
    }

    /** Whether Kafka has records for us while none is on its way or being served. */
    boolean isStarved(Consumer<?, ?> consumer) {
        Map<TopicPartition, Tenure> all = snapshot();
        return all.values().stream().allMatch(this::isIdle)
                && all.keySet().stream()
                        .anyMatch(partition -> consumer.currentLag(partition).orElse(0) > 0);
    }

    private boolean isIdle(Tenure tenure) {
        synchronized (lock) {
            return tenure.isIdle();
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> toCommit() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        synchronized (lock) {
            owned.forEach((partition, tenure) -> {
                OffsetAndMetadata offset = tenure.toCommit();
                if (offset != null) {
                    tenure.committed = offset;
                    offsets.put(partition, offset);
                }
            });
        }
        return offsets;
    }

    private void forget(Map<TopicPartition, OffsetAndMetadata> failed, Exception why) {
        LOG.debugf(why, "Could not commit %s", failed);
        synchronized (lock) {
            owned.forEach((partition, tenure) -> {
                if (failed.containsKey(partition)) {
                    tenure.committed = null;
                }
            });
        }
    }
}
