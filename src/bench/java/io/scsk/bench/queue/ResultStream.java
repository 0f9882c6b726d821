package io.scsk.bench.queue;

import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.queue.JobRecords;
import io.scsk.testing.TestQueue;
import io.scsk.testing.TopicReader;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** A client that follows the results as they come, and keeps none. */
final class ResultStream implements AutoCloseable {
    private final TestQueue queue;
    private final Consumer<byte[], byte[]> consumer;
    private final Set<String> seen = new HashSet<>();

    ResultStream(TestQueue queue) {
        this.queue = queue;
        String topic = queue.topics().results();
        consumer = queue.settings().clients().consumer("bench-results", Map.of());
        consumer.assign(consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList());
    }

    /** Gives the first results of the next {@code count} jobs, each with the time at which the broker took it. */
    void read(int count, BiConsumer<Result, Long> reader) {
        long lastAt = System.nanoTime();
        for (int left = count; left > 0; ) {
            Throughput.require(
                    System.nanoTime() - lastAt < TopicReader.PATIENCE.toNanos(), left + " results are missing");
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                Result result = parse(record);
                if (seen.add(result.id())) {
                    reader.accept(result, record.timestamp());
                    lastAt = System.nanoTime();
                    left--;
                }
            }
        }
    }

    private static Result parse(ConsumerRecord<byte[], byte[]> record) {
        try {
            return ResultJson.read(record.value());
        } catch (Rejection e) {
            throw new IllegalStateException(e);
        }
    }

    /** Submits at a steady rate. Each time runs from when the job was due, so a stall of the sender counts too. */
    double[] latencies(List<Job> jobs, int perSecond) {
        Map<String, Long> dueAt = new ConcurrentHashMap<>();
        try (Producer<byte[], byte[]> producer = queue.settings().clients().producer("bench-jobs", Map.of())) {
            producer.partitionsFor(queue.topics().jobs());
            CompletableFuture<Void> sent = CompletableFuture.runAsync(() -> {
                long due = System.nanoTime();
                for (Job job : jobs) {
                    due += 1_000_000_000L / perSecond;
                    while (due - System.nanoTime() > 0) {
                        LockSupport.parkNanos(due - System.nanoTime());
                    }
                    dueAt.put(job.id(), due);
                    var unused = producer.send(
                            new ProducerRecord<>(queue.topics().jobs(), JobRecords.key(job.id()), JobJson.write(job)));
                }
            });
            DoubleStream.Builder millis = DoubleStream.builder();
            read(jobs.size(), (result, time) -> millis.add((System.nanoTime() - dueAt.get(result.id())) / 1e6));
            sent.join();
            return millis.build().toArray();
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
