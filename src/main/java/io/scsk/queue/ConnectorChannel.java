package io.scsk.queue;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.subscription.MultiSubscriber;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A channel of SmallRye's Kafka connector, pulled one batch at a time, so that little is held in memory. */
public final class ConnectorChannel {
    private static final Logger LOG = Logger.getLogger(ConnectorChannel.class);
    private static final Duration TICK = Duration.ofMillis(50);
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(4);

    private final Multi<? extends Message<?>> batches;
    private final KafkaConsumer<byte[], byte[]> client;
    private volatile Flow.@Nullable Subscription subscription;
    private volatile long lastHealthyAt = System.nanoTime();
    private volatile @Nullable String failure;
    private volatile boolean closed;

    public ConnectorChannel(Multi<? extends Message<?>> batches, KafkaConsumer<byte[], byte[]> client) {
        this.batches = batches;
        this.client = client;
    }

    /** {@code tick} runs on the polling thread between polls, and says whether polls leave waiting records unread. */
    void open(
            java.util.function.Consumer<ConsumerRecords<byte[], byte[]>> receiver,
            Predicate<Consumer<byte[], byte[]>> tick) {
        batches.subscribe().withSubscriber(new BatchSubscriber(receiver));
        Thread ticker = new Thread(() -> tickUntilClosed(tick), "scsk-commits");
        ticker.setDaemon(true);
        ticker.start();
    }

    private void tickUntilClosed(Predicate<Consumer<byte[], byte[]>> tick) {
        try {
            while (!closed) {
                onPollingThread(consumer -> {
                    if (!tick.test(consumer)) {
                        lastHealthyAt = System.nanoTime();
                    }
                });
                Thread.sleep(TICK.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The first batch is requested by opening the channel. */
    void requestBatch() {
        Flow.Subscription subscribed = subscription;
        if (subscribed != null) {
            subscribed.request(1);
        }
    }

    /** Waits for the action, but not for long: the polling thread may be waiting for a Kafka that is away. */
    void onPollingThread(java.util.function.Consumer<Consumer<byte[], byte[]>> action) {
        try {
            client.runOnPollingThread(action).await().atMost(CALL_TIMEOUT);
        } catch (RuntimeException e) {
            LOG.debug("The polling thread did not run an action", e);
        }
    }

    /** Why the stream ended, if it did so by itself. */
    public Optional<String> failure() {
        return Optional.ofNullable(closed ? null : failure);
    }

    /** For how long the polling thread has not answered, or has left waiting records unread. */
    public Duration stalledFor() {
        return closed ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - lastHealthyAt);
    }

    /** The connector closes its consumer, which leaves the group. */
    void close() {
        closed = true;
        try {
            if (subscription != null) {
                subscription.cancel();
            }
        } catch (RuntimeException e) {
            LOG.debug("Left the group without Kafka's confirmation", e);
        }
    }

    private final class BatchSubscriber implements MultiSubscriber<Message<?>> {
        private final java.util.function.Consumer<ConsumerRecords<byte[], byte[]>> receiver;

        BatchSubscriber(java.util.function.Consumer<ConsumerRecords<byte[], byte[]>> receiver) {
            this.receiver = receiver;
        }

        @Override
        public void onSubscribe(Flow.Subscription subscribed) {
            subscription = subscribed;
            subscribed.request(1);
        }

        @Override
        @SuppressWarnings("unchecked") // Both deserializers give bytes.
        public void onItem(Message<?> batch) {
            receiver.accept(batch.getMetadata(IncomingKafkaRecordBatchMetadata.class)
                    .orElseThrow()
                    .getRecords());
        }

        @Override
        public void onFailure(Throwable cause) {
            failure = "its stream failed: " + cause;
        }

        @Override
        public void onCompletion() {
            failure = "its stream ended";
        }
    }
}
