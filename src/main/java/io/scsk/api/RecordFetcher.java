package io.scsk.api;

import io.scsk.queue.QueueException;
import io.scsk.queue.QueueSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads single records back from Kafka, through a few consumers that the requests share. */
final class RecordFetcher implements AutoCloseable {
    private static final int CONSUMERS = 4;
    private static final Duration POLL = Duration.ofMillis(100);
    /** The slowest transfer, in bytes a millisecond, that a large record is given time for. */
    private static final int SLOWEST_RATE = 1000;

    /**
     * Kafka always returns the first batch whole, so the smallest fetch gets just that. A consumer asks for the next
     * batch ahead of time, and that request must not sit waiting at the end of the topic.
     */
    private static final Map<String, ?> ONE_BATCH =
            Map.of("max.partition.fetch.bytes", 1, "fetch.max.wait.ms", 0, "max.poll.records", 1);

    private final QueueSettings queue;
    private final Duration patience;
    private final Semaphore turns = new Semaphore(CONSUMERS, true);
    private final Queue<Consumer<byte[], byte[]>> idle = new ConcurrentLinkedQueue<>();

    RecordFetcher(QueueSettings queue, Duration patience) {
        this.queue = queue;
        this.patience = patience;
    }

    /** Returns the record's value, or throws a {@link Problem}. */
    byte[] fetch(Source source, Position at) {
        String topic = source.topic(queue.topics());
        awaitTurn();
        Consumer<byte[], byte[]> consumer = idle.poll();
        try {
            if (consumer == null) {
                consumer = queue.clients().consumer("scsk-api-fetch", ONE_BATCH);
            }
            return read(consumer, new TopicPartition(topic, at.partition()), at);
        } catch (KafkaException e) {
            throw Problem.of(QueueException.of("read from the topic " + topic, "READ on the topic " + topic, e));
        } finally {
            if (consumer != null) {
                idle.add(consumer);
            }
            turns.release();
        }
    }

    private void awaitTurn() {
        try {
            if (!turns.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                throw Problem.busy();
            }
        } catch (InterruptedException e) {
            throw Problem.interrupted();
        }
    }

    private byte[] read(Consumer<byte[], byte[]> consumer, TopicPartition partition, Position at) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, at.offset());
        long deadline = System.nanoTime()
                + patience.plusMillis(at.bytes() / SLOWEST_RATE).toNanos();
        while (System.nanoTime() - deadline < 0) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (!Position.of(record).equals(at)) {
                    throw Problem.noLongerKept("this record of " + partition.topic());
                }
                return Objects.requireNonNullElse(record.value(), new byte[0]);
            }
        }
        throw Problem.kafkaUnavailable("Kafka did not deliver the record from " + partition.topic() + " in time");
    }

    @Override
    public void close() {
        for (Consumer<byte[], byte[]> consumer; (consumer = idle.poll()) != null; ) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
