package io.scsk.worker;

import io.scsk.job.Answer;
import io.scsk.job.JobProgress;
import io.scsk.job.JobProgress.State;
import io.scsk.job.Measures;
import io.scsk.job.ProgressJson;
import io.scsk.queue.JobRecords;
import io.scsk.queue.Lane;
import io.scsk.queue.QueueException;
import io.scsk.solver.Progress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sends progress without ever making a job wait: it has its own thread, its own producer and a bounded queue, and
 * drops what does not get through.
 */
final class ProgressSender {
    private static final Logger LOG = Logger.getLogger(ProgressSender.class);
    private static final long REPORT_NANOS = Duration.ofSeconds(1).toNanos();
    private static final Duration GATHER_TIME = Duration.ofMillis(100);

    private record Report(Lane lane, JobProgress progress) {}

    private final BlockingQueue<Report> reports = new ArrayBlockingQueue<>(20_000);
    private final AtomicBoolean failing = new AtomicBoolean();
    private final Producer<byte[], byte[]> producer;
    private final String topic;
    private final String worker;
    private final WorkerMetrics metrics;
    private final Thread sender;
    private volatile boolean closed;

    ProgressSender(WorkerSettings settings, WorkerMetrics metrics) {
        Map<String, ?> lossy =
                Map.of("max.block.ms", 2_000, "buffer.memory", 4 << 20, "linger.ms", 10, "batch.size", 64 << 10);
        this.producer = settings.queue().clients().producer(settings.clientId("progress"), lossy);
        this.topic = settings.queue().topics().progress();
        this.worker = settings.name();
        this.metrics = metrics;
        this.sender = Threads.start("scsk-progress", this::sendUntilClosed);
    }

    /** Reports the start of a solve that has {@code budget} left, and returns the listener that reports the rest. */
    Consumer<Progress> running(Lane lane, Ticket ticket, Duration budget) {
        report(lane, ticket, State.RUNNING, lane == Lane.INTAKE ? "first try" : "starting", standing(ticket, budget));
        AtomicLong lastReportAt = new AtomicLong(System.nanoTime());
        return progress -> {
            long now = System.nanoTime();
            if (now - lastReportAt.get() >= REPORT_NANOS) {
                lastReportAt.set(now);
                report(lane, ticket, State.RUNNING, progress.phase(), Measures.of(progress, ticket.spent(), budget));
            }
        };
    }

    void queued(Lane lane, Ticket ticket) {
        report(lane, ticket, State.QUEUED, "waiting for a slot", standing(ticket, Duration.ZERO));
    }

    void done(Lane lane, Ticket ticket, @Nullable Answer answer) {
        report(lane, ticket, State.DONE, "done", answer == null ? null : Measures.of(answer));
    }

    private static @Nullable Measures standing(Ticket ticket, Duration budget) {
        Answer best = ticket.best();
        return best == null
                ? null
                : new Measures(best.length(), best.lowerBound(), ticket.spent().toMillis(), budget.toMillis(), 0, 0, 0);
    }

    private void report(Lane lane, Ticket ticket, State state, String phase, @Nullable Measures measures) {
        JobProgress progress =
                new JobProgress(ticket.id(), state, phase, measures, worker, ticket.attempt(), Instant.now());
        if (!reports.offer(new Report(lane, progress))) {
            metrics.progressDropped();
        }
    }

    private void sendUntilClosed() throws InterruptedException {
        List<Report> batch = new ArrayList<>();
        while (!closed || !reports.isEmpty()) {
            // Cheaper than being woken for each of thousands of reports a second.
            Thread.sleep(GATHER_TIME.toMillis());
            reports.drainTo(batch);
            long deadline = System.nanoTime() + REPORT_NANOS;
            for (Report report : batch) {
                if (failing.get() && System.nanoTime() - deadline > 0) {
                    metrics.progressDropped();
                } else {
                    send(report);
                }
            }
            batch.clear();
        }
    }

    private void send(Report report) {
        byte[] key = JobRecords.key(report.progress().id());
        byte[] value = ProgressJson.write(report.progress());
        try {
            var unused = producer.send(
                    new ProducerRecord<>(
                            topic, null, key, value, List.of(report.lane().header())),
                    (metadata, failure) -> sent(failure));
        } catch (KafkaException | IllegalStateException e) {
            sent(e);
        }
    }

    private void sent(@Nullable Exception failure) {
        boolean wasFailing = failing.getAndSet(failure != null);
        if (failure != null) {
            metrics.progressDropped();
            if (!wasFailing && !closed) {
                LOG.warn("Progress messages are being dropped; jobs go on. The cause: "
                        + QueueException.of("write to " + topic, "WRITE on the topic " + topic, failure)
                                .getMessage());
            }
        }
    }

    void close() throws InterruptedException {
        closed = true;
        sender.join(500);
        producer.close(Duration.ofMillis(500));
    }
}
