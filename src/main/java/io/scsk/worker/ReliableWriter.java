package io.scsk.worker;

import io.scsk.queue.QueueException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Writes a record again and again until Kafka confirms it. Its futures never fail, and they complete on the
 * producer's own thread, so what follows them must be quick.
 */
final class ReliableWriter implements AutoCloseable {
    private static final List<Class<? extends KafkaException>> REFUSALS_OF_ONE_RECORD =
            List.of(RecordTooLargeException.class, RecordBatchTooLargeException.class, InvalidRecordException.class);

    /** A request costs the worker and the broker more than a small job does, so under load results travel together. */
    private static final int LINGER_MILLIS = 50;

    private final Producer<byte[], byte[]> producer;
    private final Troubles troubles;
    private final WorkerMetrics metrics;
    private final ExecutorService retries = Executors.newSingleThreadExecutor(Threads.named("scsk-retries"));
    private final Executor afterPause = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, retries);
    private final ExecutorService flushes = Executors.newSingleThreadExecutor(Threads.named("scsk-flushes"));
    private final AtomicBoolean flushIsDue = new AtomicBoolean();
    private volatile boolean closed;

    ReliableWriter(WorkerSettings settings, Troubles troubles, WorkerMetrics metrics) {
        Map<String, ?> batching = Map.of("max.block.ms", 2_000, "batch.size", 64 << 10, "linger.ms", LINGER_MILLIS);
        this.producer = settings.queue().clients().producer(settings.clientId("outcomes"), batching);
        this.troubles = troubles;
        this.metrics = metrics;
    }

    CompletableFuture<Void> write(ProducerRecord<byte[], byte[]> record) {
        CompletableFuture<Void> confirmed = new CompletableFuture<>();
        send(record, confirmed, null);
        return confirmed;
    }

    /** The same, followed by {@code ifWritten}, or by {@code instead} if the topic will never take this record. */
    CompletableFuture<Void> write(
            ProducerRecord<byte[], byte[]> record, Runnable ifWritten, Supplier<CompletableFuture<Void>> instead) {
        CompletableFuture<Void> confirmed = new CompletableFuture<>();
        CompletableFuture<Void> refused = new CompletableFuture<>();
        CompletableFuture<Void> either = confirmed
                .thenRun(ifWritten)
                .runAfterEither(refused.thenComposeAsync(unused -> instead.get(), retries), () -> {});
        send(record, confirmed, refused);
        return either;
    }

    /** Sends what was written so far without waiting for more. It returns at once. */
    void hurry() {
        if (!closed && !flushIsDue.getAndSet(true)) {
            flushes.execute(() -> {
                flushIsDue.set(false);
                producer.flush();
            });
        }
    }

    private void send(
            ProducerRecord<byte[], byte[]> record,
            CompletableFuture<Void> confirmed,
            @Nullable CompletableFuture<Void> refused) {
        try {
            var unused = producer.send(record, (metadata, failure) -> {
                if (failure == null) {
                    troubles.clear(subject(record));
                    confirmed.complete(null);
                } else {
                    failed(record, confirmed, refused, failure);
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            failed(record, confirmed, refused, e);
        }
    }

    private void failed(
            ProducerRecord<byte[], byte[]> record,
            CompletableFuture<Void> confirmed,
            @Nullable CompletableFuture<Void> refused,
            Exception failure) {
        if (closed) {
            return;
        }
        metrics.writeFailed();
        if (refused != null && REFUSALS_OF_ONE_RECORD.stream().anyMatch(kind -> kind.isInstance(failure))) {
            refused.complete(null);
            return;
        }
        String topic = record.topic();
        troubles.report(
                subject(record),
                QueueException.of("write to " + topic, "WRITE on the topic " + topic, failure)
                        .getMessage());
        afterPause.execute(() -> send(record, confirmed, refused));
    }

    private static String subject(ProducerRecord<?, ?> record) {
        return "Writing to " + record.topic();
    }

    /** What is unconfirmed by now belongs to a lease that was not accepted, so it will be made again. */
    @Override
    public void close() {
        closed = true;
        producer.close(Duration.ofSeconds(1));
        retries.shutdownNow();
        flushes.shutdown();
    }
}
