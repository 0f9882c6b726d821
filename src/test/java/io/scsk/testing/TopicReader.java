package io.scsk.testing;

import static org.awaitility.Awaitility.await;

import io.scsk.job.Rejection;
import io.scsk.queue.KafkaClients;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads a topic from its beginning, as an outside client would, and keeps what it has read. */
public final class TopicReader<T> implements AutoCloseable {
    /** How long any wait in a test may last. Only a failing test waits this long. */
    public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("scsk.test.patience-seconds", 120));

    /** Turns a record into what the test looks at. */
    public interface Decoder<T> {
        T decode(ConsumerRecord<byte[], byte[]> record) throws Rejection;
    }

    private final Consumer<byte[], byte[]> consumer;
    private final String topic;
    private final Decoder<T> decoder;
    private final List<T> messages = new ArrayList<>();

    public TopicReader(KafkaClients clients, String topic, Decoder<T> decoder) {
        this.consumer = clients.consumer("test-reader", Map.of("fetch.max.wait.ms", 50, "max.poll.records", 100_000));
        this.topic = topic;
        this.decoder = decoder;
    }

    /** Everything that the topic holds now, in order within each partition. */
    public synchronized List<T> all() {
        if (isAssigned()) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                poll();
            }
        }
        return List.copyOf(messages);
    }

    /** Waits for the first message that matches. */
    public T awaitFirst(String what, Predicate<T> matches) {
        return awaitUntil(what, read -> read.stream().anyMatch(matches)).stream()
                .filter(matches)
                .findFirst()
                .orElseThrow();
    }

    /** Waits until the messages read so far are enough, and returns them. */
    public synchronized List<T> awaitUntil(String what, Predicate<List<T>> enough) {
        await(what + " on " + topic)
                .atMost(PATIENCE)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollInterval(Duration.ofMillis(10))
                .until(() -> enough.test(messages) || (isAssigned() && poll() && enough.test(messages)));
        return List.copyOf(messages);
    }

    private boolean isAssigned() {
        if (consumer.assignment().isEmpty()) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
        }
        return !consumer.assignment().isEmpty();
    }

    private boolean poll() {
        int before = messages.size();
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
            try {
                messages.add(Objects.requireNonNull(decoder.decode(record)));
            } catch (Rejection e) {
                throw new AssertionError("unreadable on " + topic + ": " + text(record.value()), e);
            }
        }
        return messages.size() > before;
    }

    public static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, StandardCharsets.UTF_8);
    }

    @Override
    public synchronized void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
