package io.scsk.worker;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Reads a topic outside any group. The methods throw Kafka's own exceptions. */
final class TopicScan {
    static final Duration CALL_TIMEOUT = Duration.ofSeconds(5);

    private TopicScan() {}

    static List<TopicPartition> partitions(Consumer<?, ?> consumer, String topic) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic, CALL_TIMEOUT).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException(topic + " does not exist");
        }
        return partitions;
    }

    /** Reads on from the consumer's position until a record matches, or to where its partitions end now. */
    static boolean anyToEnd(
            Consumer<byte[], byte[]> consumer, Duration limit, Predicate<ConsumerRecord<byte[], byte[]>> matches) {
        long deadline = System.nanoTime() + limit.toNanos();
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment(), CALL_TIMEOUT);
        while (ends.entrySet().stream()
                .anyMatch(end -> consumer.position(end.getKey(), CALL_TIMEOUT) < end.getValue())) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("did not reach the end of " + ends.keySet() + " in " + limit);
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                if (matches.test(record)) {
                    return true;
                }
            }
        }
        return false;
    }

    static void readToEnd(
            Consumer<byte[], byte[]> consumer,
            Duration limit,
            java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        anyToEnd(consumer, limit, record -> {
            reader.accept(record);
            return false;
        });
    }
}
