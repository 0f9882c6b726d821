package io.scsk.api;

import io.scsk.queue.QueueAdmin;
import io.scsk.queue.QueueException;
import io.scsk.queue.QueueSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The thread that reads the topics from their beginning into the index, with no consumer group. It sits out Kafka's
 * absence where it is, and starts again from nothing when a topic was replaced or the index cannot be written.
 */
final class Follower implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration SURVEY_INTERVAL = Duration.ofSeconds(3);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final QueueSettings queue;
    private final QueueAdmin admin;
    private final KafkaLink kafka;
    private final Indexer indexer;
    private final Frontier frontier;
    private final Expiry expiry;
    private final Thread thread = new Thread(this::run, "scsk-api-follower");
    // Not an interrupt, which would close the index's file under the requests that are still being answered.
    private final CountDownLatch stop = new CountDownLatch(1);
    private volatile @Nullable String trouble;
    private volatile boolean caughtUp;

    Follower(
            QueueSettings queue, QueueAdmin admin, KafkaLink kafka, Indexer indexer, Frontier frontier, Expiry expiry) {
        this.queue = queue;
        this.admin = admin;
        this.kafka = kafka;
        this.indexer = indexer;
        this.frontier = frontier;
        this.expiry = expiry;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    boolean isAlive() {
        return thread.isAlive();
    }

    /** Why this replica should get no requests now, if it should not. */
    Optional<String> whyNotReady() {
        return Optional.ofNullable(trouble).or(() -> caughtUp ? Optional.empty() : Optional.of("reading the topics"));
    }

    private void run() {
        try {
            do {
                String why = followUntilVoid();
                caughtUp = false;
                frontier.reset(why);
                if (stop.getCount() > 0) {
                    report(why);
                }
            } while (!stop.await(RETRY_PAUSE.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns why the index can no longer be trusted. */
    private String followUntilVoid() {
        try {
            admin.createTopics();
            Consumer<byte[], byte[]> consumer = queue.clients().consumer("scsk-api-index", Map.of());
            try {
                indexer.clear();
                expiry.reset();
                return follow(consumer);
            } finally {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        } catch (QueueException | Problem e) {
            return String.valueOf(e.getMessage());
        } catch (KafkaException e) {
            String right = "READ on the topics " + queue.topics().prefix() + ".*";
            return QueueException.of("read the topics", right, e).getMessage();
        } catch (RuntimeException e) {
            if (stop.getCount() > 0) {
                LOG.error("The job index failed, and is rebuilt", e);
            }
            return "the job index failed, and is being rebuilt; check the space in scsk.api.index-dir";
        }
    }

    private String follow(Consumer<byte[], byte[]> consumer) {
        Assignment assignment = lookUpTopics();
        consumer.assign(assignment.partitions());
        Map<TopicPartition, Long> firstEnds = kafka.offsets(assignment.partitions(), OffsetSpec.latest());
        Map<TopicPartition, Long> positions = new HashMap<>();
        long surveyedAt = System.nanoTime();
        report(null);
        while (stop.getCount() > 0) {
            consumer.poll(expiry.sweepSlice() ? Duration.ZERO : POLL).forEach(indexer::add);
            consumer.assignment().forEach(partition -> notePosition(consumer, partition, positions));
            frontier.advance(Map.copyOf(positions));
            caughtUp = caughtUp || frontier.recordsBefore(firstEnds) == 0;
            if (System.nanoTime() - surveyedAt > SURVEY_INTERVAL.toNanos()) {
                if (survey(consumer, assignment.topicIds())) {
                    return "a topic was deleted and made again, so the job index is being rebuilt";
                }
                surveyedAt = System.nanoTime();
            }
        }
        return "this replica is shutting down";
    }

    private static void notePosition(
            Consumer<byte[], byte[]> consumer, TopicPartition partition, Map<TopicPartition, Long> positions) {
        try {
            positions.put(partition, consumer.position(partition, Duration.ZERO));
        } catch (TimeoutException notKnownYet) {
            positions.putIfAbsent(partition, 0L);
        }
    }

    /** Looks for new partitions and expired records. Returns whether a topic is no longer the one that was read. */
    private boolean survey(Consumer<byte[], byte[]> consumer, Set<Uuid> topicIds) {
        try {
            if (trouble != null) {
                // Kafka may have come back without its data.
                admin.createTopics();
            }
            Assignment now = lookUpTopics();
            if (!now.topicIds().equals(topicIds)) {
                return true;
            }
            if (now.partitions().size() > consumer.assignment().size()) {
                consumer.assign(now.partitions());
            }
            expiry.startsAre(kafka.offsets(now.partitions(), OffsetSpec.earliest()));
            report(null);
        } catch (Problem | QueueException kafkaAway) {
            report(String.valueOf(kafkaAway.getMessage()));
        }
        return false;
    }

    private record Assignment(Set<Uuid> topicIds, List<TopicPartition> partitions) {}

    private Assignment lookUpTopics() {
        Assignment assignment = new Assignment(new HashSet<>(), new ArrayList<>());
        for (TopicDescription topic : kafka.describeSources()) {
            assignment.topicIds().add(topic.topicId());
            topic.partitions()
                    .forEach(part -> assignment.partitions().add(new TopicPartition(topic.name(), part.partition())));
        }
        return assignment;
    }

    /** Logs the beginning and the end of trouble, not each attempt. */
    private void report(@Nullable String now) {
        if (now != null && trouble == null && stop.getCount() > 0) {
            LOG.warnf("The API answers 503 for now: %s", now);
        } else if (now == null && trouble != null) {
            LOG.info("The API is reading from Kafka again");
        }
        trouble = now;
    }

    @Override
    public void close() {
        stop.countDown();
    }
}
