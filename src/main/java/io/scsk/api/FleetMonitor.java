package io.scsk.api;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.scsk.queue.Backlog;
import io.scsk.queue.Lane;
import io.scsk.queue.QueueAdmin;
import io.scsk.queue.QueueException;
import io.scsk.queue.WorkerInfo;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Asks Kafka for the backlog and the workers once a second, so that no scrape and no dashboard waits for it. */
final class FleetMonitor implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(FleetMonitor.class);
    /** The first few come while the topics are being created. */
    private static final int FAILURES_BEFORE_WARNING = 5;

    private final QueueAdmin admin;
    private final Timeline timeline;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "scsk-api-fleet"));
    private volatile @Nullable Backlog backlog;
    private volatile @Nullable List<WorkerInfo> workers;
    private long failures;

    FleetMonitor(QueueAdmin admin, Timeline timeline) {
        this.admin = admin;
        this.timeline = timeline;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches whatever it throws.
    void start(MeterRegistry meters) {
        for (Lane lane : Lane.values()) {
            // An unknown backlog is not zero, or an autoscaler would stop the workers whenever Kafka is slow.
            Gauge.builder(
                            "scsk.backlog.jobs",
                            () -> backlog()
                                    .map(known -> (double) known.of(lane))
                                    .orElse(Double.NaN))
                    .description("Jobs that are waiting or running; NaN while Kafka cannot be asked")
                    .tag("lane", lane.id())
                    .register(meters);
        }
        timer.scheduleWithFixedDelay(this::sample, 0, 1, TimeUnit.SECONDS);
    }

    /** Empty while Kafka cannot be asked. */
    Optional<Backlog> backlog() {
        return Optional.ofNullable(backlog);
    }

    /** Empty while Kafka cannot be asked. */
    Optional<List<WorkerInfo>> workers() {
        return Optional.ofNullable(workers);
    }

    private void sample() {
        Backlog sampled = null;
        try {
            sampled = admin.backlog();
            backlog = sampled;
            timeline.addBacklog(sampled);
            workers = admin.workers();
            failures = 0;
        } catch (QueueException | RuntimeException e) {
            backlog = sampled;
            workers = null;
            if (++failures == FAILURES_BEFORE_WARNING && !timer.isShutdown()) {
                LOG.warnf("The backlog or the workers are unknown for now: %s", e.getMessage());
            }
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
