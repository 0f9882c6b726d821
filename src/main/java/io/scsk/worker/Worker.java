package io.scsk.worker;

import io.micrometer.core.instrument.MeterRegistry;
import io.scsk.job.JobJson;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.queue.Lane;
import io.scsk.queue.QueueAdmin;
import io.scsk.queue.QueueException;
import io.scsk.solver.Solver;
import java.time.Duration;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One worker from start to stop. It waits for Kafka for as long as it takes, sets the queue up, reads the
 * cancellations, starts the lanes, and from then on keeps an eye on Kafka.
 */
final class Worker {
    private static final Logger LOG = Logger.getLogger(Worker.class);
    private static final Duration CHECK_EVERY = Duration.ofSeconds(1);
    private static final int CANCELLATIONS_KEPT = 250_000;
    private static final String WARM_UP_JOB = """
            {"strings": ["ACGTTGCA", "TTGCATCG", "CATCGGA", "GGATTAC"], "k": 1, "budget": {"seconds": 1}}""";

    private final WorkerSettings settings;
    private final Channels channels;
    private final QueueAdmin admin;
    private final Health health;
    private final WorkerMetrics metrics;
    private final Cancellations cancellations = new Cancellations(CANCELLATIONS_KEPT);
    private final ControlFollower control;
    private final Drain drain = new Drain();
    private @Nullable ReliableWriter writer;
    private @Nullable ProgressSender progress;
    private @Nullable Lanes lanes;
    private volatile boolean stopped;

    Worker(WorkerSettings settings, Channels channels, MeterRegistry registry) {
        this.settings = settings;
        this.channels = channels;
        this.admin = new QueueAdmin(settings.queue());
        this.health = new Health(settings.stuckAfter());
        this.control = new ControlFollower(settings, cancellations, health.troubles());
        this.metrics = new WorkerMetrics(registry, settings.capacity().slots());
        metrics.watchKafka(health::isKafkaUp);
        for (Lane lane : Lane.values()) {
            metrics.watchLane(lane, () -> health.watchdog().fault(lane).isPresent());
        }
    }

    Health health() {
        return health;
    }

    void start() {
        Capacity capacity = settings.capacity();
        LOG.infof(
                "Worker %s on %s: slots %d (threads %d, %d MB each), intake threads %d (%d MB each)",
                settings.name(),
                settings.queue().clients().bootstrapServers(),
                capacity.slots(),
                capacity.slotThreads(),
                capacity.slotBytes() >> 20,
                capacity.intakeThreads(),
                capacity.intakeBytes() >> 20);
        if (!capacity.carries(settings.limits())) {
            LOG.warn("The heap is small for jobs of scsk.limits.max-bytes. Lower that limit, or give the JVM more.");
        }
        health.watchdog().start(Lane.INTAKE, "scsk-worker", this::run);
    }

    private void run(Watchdog.Watch watch) throws InterruptedException {
        // This thread waits for Kafka by design, so only its death counts.
        watch.rest();
        warmUp();
        while (!stopped && !checkKafka()) {
            Thread.sleep(CHECK_EVERY.toMillis());
        }
        health.watchdog().start(Lane.INTAKE, "scsk-control", control::run);
        // No job is taken before every earlier cancellation is known.
        while (!stopped && !(control.awaitCaughtUp(CHECK_EVERY) && startLanes())) {
            checkKafka();
            Thread.sleep(100);
        }
        while (!stopped) {
            Thread.sleep(CHECK_EVERY.toMillis());
            checkKafka();
        }
    }

    // Loading the solver's classes must not use up the first try of the first job.
    private void warmUp() {
        try {
            var job = Limits.NONE.admit(JobJson.read(Ticket.bytes(WARM_UP_JOB), Limits.NONE));
            ResultJson.write(Result.of("warm-up", Solver.solve(job.instance(), job.solveOptions())));
        } catch (Rejection e) {
            throw new IllegalStateException(e);
        }
    }

    /** Sets the queue up anew after each outage, since the Kafka that comes back may be an empty one. */
    private boolean checkKafka() {
        try {
            if (!health.isKafkaUp()) {
                admin.createTopics();
                admin.checkWorkerRights();
                admin.prepareLongLane();
            }
            admin.ping();
            health.kafkaAnswered();
        } catch (QueueException e) {
            if (!stopped) {
                health.kafkaFailed(e.getMessage());
            }
        }
        return health.isKafkaUp();
    }

    private synchronized boolean startLanes() {
        if (drain.hasBegun()) {
            return true;
        }
        try {
            writer = writer == null ? new ReliableWriter(settings, health.troubles(), metrics) : writer;
            progress = progress == null ? new ProgressSender(settings, metrics) : progress;
        } catch (KafkaException e) {
            health.kafkaFailed(
                    QueueException.of("make a producer", "to write", e).getMessage());
            return false;
        }
        Outbox outbox = new Outbox(settings, writer, progress, metrics);
        WorkerParts parts =
                new WorkerParts(settings, outbox, progress, cancellations, new AnsweredJobs(settings), metrics, drain);
        lanes = new Lanes(parts, channels, admin, health);
        health.serving();
        LOG.infof("Taking jobs from %s", settings.queue().topics().jobs());
        return true;
    }

    /** Drains the lanes, and closes the clients. Only the first call does anything. */
    synchronized void stop() throws InterruptedException {
        if (drain.hasBegun()) {
            return;
        }
        health.stopping();
        drain.begin();
        if (lanes != null) {
            LOG.infof(
                    "Stopping: running jobs have %d s to finish",
                    settings.gracePeriod().toSeconds());
            lanes.drain();
        }
        stopped = true;
        control.close();
        if (progress != null) {
            progress.close();
        }
        if (writer != null) {
            writer.close();
        }
        admin.close();
    }
}
