package io.scsk.worker;

import io.scsk.queue.Lane;
import io.scsk.queue.QueueAdmin;
import io.scsk.queue.QueueException;
import io.scsk.worker.AnsweredJobs.Question;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * Answers cancelled jobs that wait in the long lane, where the next free slot may be hours away. One worker does it:
 * the owner of the intake's first partition. The slot that later takes such a job finds it answered.
 */
final class CancellationSweep {
    private static final Logger LOG = Logger.getLogger(CancellationSweep.class);

    /** A worker that is running the job has a better answer, and has published it by then. */
    private static final Duration HEAD_START = Duration.ofSeconds(4);

    private static final Duration SCAN_LIMIT = Duration.ofMinutes(1);

    private record Waiting(Question question, TopicPartition partition, long offset) {}

    private final WorkerParts parts;
    private final QueueAdmin admin;
    private final BooleanSupplier isLeader;

    /** The latest record of each origin, so that the long lane is read once and not for each cancellation. */
    private final Map<String, Waiting> waiting = new HashMap<>();

    private final Map<TopicPartition, Long> indexedUpTo = new HashMap<>();

    CancellationSweep(WorkerParts parts, QueueAdmin admin, BooleanSupplier isLeader) {
        this.parts = parts;
        this.admin = admin;
        this.isLeader = isLeader;
    }

    void run() throws InterruptedException {
        long swept = 0;
        while (!parts.drain().hasBegun()) {
            long arrived = parts.cancellations().count();
            boolean isDue = arrived > swept && isLeader.getAsBoolean();
            Thread.sleep(isDue ? HEAD_START.toMillis() : 250);
            if (isDue && !parts.drain().hasBegun() && sweep(arrived)) {
                swept = arrived;
            }
        }
    }

    private boolean sweep(long arrived) throws InterruptedException {
        WorkerSettings settings = parts.settings();
        try (Consumer<byte[], byte[]> consumer =
                settings.queue().clients().consumer(settings.clientId("sweep"), Map.of("fetch.max.wait.ms", 10))) {
            index(consumer);
            List<Waiting> cancelled = waiting.values().stream()
                    .filter(job ->
                            parts.cancellations().isAmongFirst(job.question().id(), arrived))
                    .toList();
            if (cancelled.isEmpty()) {
                return true;
            }
            // Where that cannot be learnt, the job is left to the slot that takes it.
            Set<String> unanswered = parts.answered()
                    .unanswered(cancelled.stream().map(Waiting::question).toList())
                    .orElse(Set.of());
            for (Waiting job : cancelled) {
                if (unanswered.contains(job.question().origin())) {
                    answer(consumer, job);
                }
                waiting.remove(job.question().origin());
            }
            return true;
        } catch (QueueException | KafkaException | ExecutionException e) {
            LOG.debug("Could not look for cancelled jobs in the long lane", e);
            return false;
        }
    }

    private void index(Consumer<byte[], byte[]> consumer) throws QueueException {
        Map<TopicPartition, Long> start = admin.longLaneStart();
        waiting.values().removeIf(job -> job.offset() < start.getOrDefault(job.partition(), 0L));
        consumer.assign(start.keySet());
        start.forEach((partition, offset) ->
                consumer.seek(partition, Math.max(offset, indexedUpTo.getOrDefault(partition, 0L))));
        TopicScan.readToEnd(consumer, SCAN_LIMIT, record -> {
            Question question = Question.about(Ticket.ofQueued(record));
            TopicPartition partition = new TopicPartition(record.topic(), record.partition());
            waiting.put(question.origin(), new Waiting(question, partition, record.offset()));
            indexedUpTo.put(partition, record.offset() + 1);
        });
    }

    private void answer(Consumer<byte[], byte[]> consumer, Waiting job)
            throws InterruptedException, ExecutionException {
        consumer.assign(List.of(job.partition()));
        consumer.seek(job.partition(), job.offset());
        for (var record : consumer.poll(TopicScan.CALL_TIMEOUT)) {
            if (record.offset() == job.offset()) {
                parts.outbox()
                        .publish(Lane.LONG, Outcome.cancelled(Ticket.ofQueued(record)))
                        .get();
            }
        }
    }
}
