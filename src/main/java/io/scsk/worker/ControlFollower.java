package io.scsk.worker;

import io.scsk.queue.Cancellation;
import io.scsk.queue.JobRecords;
import io.scsk.queue.QueueException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/** Reads the whole control topic, and then follows it. Every worker does, since any of them may get any job. */
final class ControlFollower {
    private static final Logger LOG = Logger.getLogger(ControlFollower.class);
    private static final String SUBJECT = "Reading cancellations";

    private final WorkerSettings settings;
    private final Cancellations cancellations;
    private final Troubles troubles;
    private final CountDownLatch caughtUp = new CountDownLatch(1);
    private volatile boolean closed;

    ControlFollower(WorkerSettings settings, Cancellations cancellations, Troubles troubles) {
        this.settings = settings;
        this.cancellations = cancellations;
        this.troubles = troubles;
    }

    void run(Watchdog.Watch watch) throws InterruptedException {
        String topic = settings.queue().topics().control();
        while (!closed) {
            try (Consumer<byte[], byte[]> consumer =
                    settings.queue().clients().consumer(settings.clientId("control"), Map.of())) {
                Duration catchUpLimit = Duration.ofMinutes(10);
                watch.expectWithin(catchUpLimit);
                consumer.assign(TopicScan.partitions(consumer, topic));
                TopicScan.readToEnd(consumer, catchUpLimit, this::note);
                troubles.clear(SUBJECT);
                caughtUp.countDown();
                while (!closed) {
                    watch.beat();
                    consumer.poll(Duration.ofMillis(500)).forEach(this::note);
                }
            } catch (KafkaException e) {
                troubles.report(
                        SUBJECT,
                        QueueException.of("read " + topic, "READ on the topic " + topic, e)
                                .getMessage());
                Thread.sleep(1_000);
            }
        }
    }

    private void note(ConsumerRecord<byte[], byte[]> record) {
        Cancellation.read(record)
                .ifPresentOrElse(
                        cancellation -> cancellations.add(cancellation.id()),
                        () -> LOG.warnf(
                                "Ignoring %s: it names no job, or has a newer version", JobRecords.place(record)));
    }

    boolean awaitCaughtUp(Duration most) throws InterruptedException {
        return caughtUp.await(most.toMillis(), TimeUnit.MILLISECONDS);
    }

    void close() {
        closed = true;
    }
}
