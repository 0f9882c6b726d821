package io.scsk.api;

import io.scsk.queue.QueueException;
import io.scsk.queue.QueueSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * The API's questions and writes to Kafka, each of which ends in good time or throws a {@link Problem}. The clients
 * are made on first use, since Kafka's address may not resolve at the start.
 */
final class KafkaLink implements AutoCloseable {
    /** A write follows a question that Kafka has just answered, so it can afford the time that a large job needs. */
    private static final int WRITE_MILLIS = 20_000;

    private final QueueSettings queue;
    private final int patienceMillis;
    private @Nullable Admin admin;
    private @Nullable Producer<byte[], byte[]> producer;
    private boolean closed;

    KafkaLink(QueueSettings queue, Duration patience) {
        this.queue = queue;
        this.patienceMillis = (int) Math.min(patience.toMillis(), Integer.MAX_VALUE);
    }

    Collection<TopicDescription> describeSources() {
        List<String> names = Arrays.stream(Source.values())
                .map(source -> source.topic(queue.topics()))
                .toList();
        return ask(
                "look up the topics",
                "DESCRIBE on the topics " + names,
                () -> admin().describeTopics(names, new DescribeTopicsOptions().timeoutMs(patienceMillis))
                        .allTopicNames()
                        .get()
                        .values());
    }

    Map<TopicPartition, Long> offsets(Collection<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> question = new HashMap<>();
        partitions.forEach(partition -> question.put(partition, which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        ask(
                        "read the topics' offsets",
                        "DESCRIBE on the topics " + queue.topics().prefix() + ".*",
                        () -> admin().listOffsets(question, new ListOffsetsOptions().timeoutMs(patienceMillis))
                                .all()
                                .get())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    /** Writes records of one topic. Returns, once Kafka has them all, the offset after the last in each partition. */
    Map<TopicPartition, Long> write(List<ProducerRecord<byte[], byte[]>> records) {
        if (records.isEmpty()) {
            return Map.of();
        }
        String topic = records.get(0).topic();
        return ask("write to the topic " + topic, "WRITE on the topic " + topic, () -> {
            List<Future<RecordMetadata>> writes = new ArrayList<>();
            for (ProducerRecord<byte[], byte[]> record : records) {
                Future<RecordMetadata> write = producer().send(record);
                writes.add(write);
                // A send that could not begin has failed already, and each further one would wait as long.
                if (write.isDone()) {
                    write.get();
                }
            }
            Map<TopicPartition, Long> ends = new HashMap<>();
            for (Future<RecordMetadata> write : writes) {
                RecordMetadata written = write.get();
                ends.merge(new TopicPartition(topic, written.partition()), written.offset() + 1, Math::max);
            }
            return ends;
        });
    }

    private static <T> T ask(String action, String right, Callable<T> call) {
        try {
            return call.call();
        } catch (InterruptedException e) {
            throw Problem.interrupted();
        } catch (Exception e) {
            QueueException failure = QueueException.of(action, right, e);
            if (e instanceof ExecutionException && e.getCause() instanceof RecordTooLargeException) {
                throw new Problem(413, "TOO_MANY_BYTES", failure.getMessage() + " See its max.message.bytes.");
            }
            throw Problem.of(failure);
        }
    }

    private synchronized Admin admin() {
        checkOpen();
        if (admin == null) {
            admin = queue.clients().admin("scsk-api");
        }
        return admin;
    }

    private synchronized Producer<byte[], byte[]> producer() {
        checkOpen();
        if (producer == null) {
            producer = queue.clients()
                    .producer(
                            "scsk-api",
                            Map.of(
                                    "max.block.ms", patienceMillis,
                                    "request.timeout.ms", WRITE_MILLIS / 2,
                                    "delivery.timeout.ms", WRITE_MILLIS));
        }
        return producer;
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("this replica is shutting down");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (producer != null) {
            producer.close(Duration.ofSeconds(1));
        }
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
