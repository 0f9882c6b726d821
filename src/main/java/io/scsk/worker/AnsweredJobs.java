package io.scsk.worker;

import io.scsk.queue.JobRecords;
import io.scsk.queue.QueueException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jboss.logging.Logger;

/** Looks in the topic of results for jobs that are answered already. It only saves work, so it may give up. */
final class AnsweredJobs {
    static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    private static final Logger LOG = Logger.getLogger(AnsweredJobs.class);
    private static final long CLOCK_SKEW_MILLIS = 5_000;

    /** A job's id and origin, and the time at which it was put in the long lane. */
    record Question(String id, String origin, long queuedAt) {
        static Question about(Ticket ticket) {
            return new Question(ticket.id(), ticket.origin(), ticket.source().timestamp());
        }
    }

    private final WorkerSettings settings;
    private final String topic;
    private final AtomicBoolean hasWarned = new AtomicBoolean();

    AnsweredJobs(WorkerSettings settings) {
        this.settings = settings;
        this.topic = settings.queue().topics().results();
    }

    boolean isKnownToHave(Ticket ticket) {
        return unanswered(List.of(Question.about(ticket))).map(Set::isEmpty).orElse(false);
    }

    /** The origins that have no result, or nothing if Kafka did not tell in time. */
    Optional<Set<String>> unanswered(Collection<Question> questions) {
        try {
            Consumer<byte[], byte[]> consumer =
                    settings.queue().clients().consumer(settings.clientId("lookup"), Map.of("fetch.max.wait.ms", 10));
            try {
                return Optional.of(scan(consumer, questions));
            } finally {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        } catch (KafkaException e) {
            LOG.log(
                    hasWarned.getAndSet(true) ? Logger.Level.DEBUG : Logger.Level.WARN,
                    QueueException.of("look for an earlier result", "READ on the topic " + topic, e)
                            .getMessage());
            return Optional.empty();
        }
    }

    private Set<String> scan(Consumer<byte[], byte[]> consumer, Collection<Question> questions) {
        int partitions = TopicScan.partitions(consumer, topic).size();
        Set<String> open = new HashSet<>();
        Map<TopicPartition, Long> since = new HashMap<>();
        for (Question question : questions) {
            open.add(question.origin());
            // Where Kafka's producer puts this key.
            int partition = Utils.toPositive(Utils.murmur2(JobRecords.key(question.id()))) % partitions;
            long from = Math.max(0, question.queuedAt() - CLOCK_SKEW_MILLIS);
            since.merge(new TopicPartition(topic, partition), from, Math::min);
        }
        Map<TopicPartition, OffsetAndTimestamp> starts =
                new HashMap<>(consumer.offsetsForTimes(since, TopicScan.CALL_TIMEOUT));
        starts.values().removeIf(Objects::isNull);
        if (!starts.isEmpty()) {
            consumer.assign(starts.keySet());
            starts.forEach((partition, start) -> consumer.seek(partition, start.offset()));
            TopicScan.anyToEnd(
                    consumer,
                    TIME_LIMIT,
                    result -> open.remove(Ticket.text(result.headers(), Ticket.ORIGIN)) && open.isEmpty());
        }
        return open;
    }
}
