package io.scsk.worker;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.scsk.job.Answer;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.problem.Instance;
import io.scsk.queue.Lane;
import io.scsk.queue.Lease;
import io.scsk.solver.Engine;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** The worker's meters. Each series exists from the start, so that an alert sees its first step from zero. */
final class WorkerMetrics {
    private static final String NO_ENGINE = "none";
    private static final long[] BUCKET_MILLIS = {
        1,
        5,
        10,
        25,
        50,
        100,
        250,
        500,
        1_000,
        2_500,
        5_000,
        10_000,
        30_000,
        60_000,
        300_000,
        900_000,
        3_600_000,
        14_400_000,
        86_400_000
    };

    private record Kind(Lane lane, Status status, String engine) {}

    private final MeterRegistry registry;
    private final Map<Kind, Counter> jobs = new ConcurrentHashMap<>();
    private final Map<Lane, Timer> queueWait;
    private final Map<Lane, Timer> solveTime;
    private final Map<Lane, Timer> latency;
    private final Map<Lane, Counter> redeliveries;
    private final DistributionSummary strings;
    private final DistributionSummary letters;
    private final DistributionSummary gap;
    private final Counter moves;
    private final Counter handBacks;
    private final Counter leasesLost;
    private final Counter deadLetters;
    private final Counter writeFailures;
    private final Counter progressDropped;
    private final AtomicInteger busySlots = new AtomicInteger();

    WorkerMetrics(MeterRegistry registry, int slots) {
        this.registry = registry;
        queueWait = timers("scsk.queue.wait", "From a record's arrival in a lane until a worker takes it");
        solveTime = timers("scsk.solve", "The solve time of finished jobs");
        latency = timers("scsk.job.latency", "From submission until Kafka has the result");
        redeliveries = perLane(lane -> Counter.builder("scsk.redeliveries")
                .description("Records taken again after the loss of a worker or a lease")
                .tag("lane", lane.id())
                .register(registry));
        strings = summary("scsk.instance.strings", "Strings in a valid job", 3, 10, 30, 100, 1e3, 1e4, 1e5, 1e6);
        letters = summary("scsk.instance.letters", "Letters in a valid job", 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8);
        gap = summary("scsk.gap.ratio", "Length less bound, over length", 1e-9, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1);
        moves = counter("scsk.moves", "Jobs moved from the intake to the long lane");
        handBacks = counter("scsk.hand.backs", "Jobs handed back by a stopping worker");
        leasesLost = counter("scsk.leases.lost", "Leases that a slot lost before it could accept them");
        deadLetters = counter("scsk.dead.letters", "Records written to the topic of dead letters");
        writeFailures = counter("scsk.write.failures", "Writes of a result, a job or a dead letter that failed");
        progressDropped = counter("scsk.progress.dropped", "Progress messages that did not reach Kafka");
        Gauge.builder("scsk.slots", () -> slots).description("Solver slots").register(registry);
        Gauge.builder("scsk.slots.busy", busySlots::get)
                .description("Solver slots that hold a job")
                .register(registry);
        for (Lane lane : Lane.values()) {
            for (Status status : Status.values()) {
                registerJobs(lane, status);
            }
        }
    }

    private void registerJobs(Lane lane, Status status) {
        if (status != Status.OPTIMAL && status != Status.FEASIBLE) {
            jobs(new Kind(lane, status, NO_ENGINE));
        }
        if (status != Status.REJECTED && status != Status.FAILED) {
            jobs(new Kind(lane, status, Engine.SUBSET_DP.id()));
            jobs(new Kind(lane, status, Engine.BRANCH_AND_BOUND.id()));
        }
    }

    void watchKafka(BooleanSupplier reachable) {
        Gauge.builder("scsk.kafka.reachable", () -> reachable.getAsBoolean() ? 1 : 0)
                .description("1 while Kafka answers this worker")
                .register(registry);
    }

    void watchLane(Lane lane, BooleanSupplier stuck) {
        Gauge.builder("scsk.lane.stuck", () -> stuck.getAsBoolean() ? 1 : 0)
                .description("1 while the lane has stopped, which also fails liveness")
                .tag("lane", lane.id())
                .register(registry);
    }

    void taken(Lane lane, Lease lease) {
        recordSince(of(queueWait, lane), lease.record().timestamp());
        if (lease.deliveries() > 1) {
            of(redeliveries, lane).increment();
        }
    }

    void admitted(Instance instance) {
        strings.record(instance.size());
        letters.record(instance.totalLetters());
    }

    void finished(Lane lane, Ticket ticket, Result result) {
        Answer answer = result.answer();
        jobs(new Kind(lane, result.status(), answer == null ? NO_ENGINE : answer.engine()))
                .increment();
        recordSince(of(latency, lane), ticket.submittedAt());
        if (answer != null) {
            of(solveTime, lane).record((long) (answer.solveMillis() * 1e6), TimeUnit.NANOSECONDS);
            gap.record((answer.length() - answer.lowerBound()) / (double) Math.max(1, answer.length()));
        }
    }

    void queued(Outcome.Reason reason) {
        if (reason == Outcome.Reason.NEEDS_A_SLOT) {
            moves.increment();
        } else if (reason == Outcome.Reason.HANDED_BACK) {
            handBacks.increment();
        }
    }

    void slotBusy(boolean busy) {
        busySlots.addAndGet(busy ? 1 : -1);
    }

    void leaseLost() {
        leasesLost.increment();
    }

    void deadLettered() {
        deadLetters.increment();
    }

    void writeFailed() {
        writeFailures.increment();
    }

    void progressDropped() {
        progressDropped.increment();
    }

    private Counter jobs(Kind kind) {
        return jobs.computeIfAbsent(
                kind,
                unused -> Counter.builder("scsk.jobs")
                        .description("Results that Kafka has confirmed")
                        .tag("lane", kind.lane().id())
                        .tag("outcome", kind.status().name().toLowerCase(Locale.ROOT))
                        .tag("engine", kind.engine())
                        .register(registry));
    }

    // The broker's clock may be ahead of ours, and a record may have no time at all.
    private static void recordSince(Timer timer, long epochMillis) {
        if (epochMillis > 0) {
            timer.record(Math.max(0, System.currentTimeMillis() - epochMillis), TimeUnit.MILLISECONDS);
        }
    }

    private Counter counter(String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }

    private DistributionSummary summary(String name, String description, double... buckets) {
        return DistributionSummary.builder(name)
                .description(description)
                .serviceLevelObjectives(buckets)
                .register(registry);
    }

    private Map<Lane, Timer> timers(String name, String description) {
        Duration[] buckets =
                Arrays.stream(BUCKET_MILLIS).mapToObj(Duration::ofMillis).toArray(Duration[]::new);
        return perLane(lane -> Timer.builder(name)
                .description(description)
                .tag("lane", lane.id())
                .serviceLevelObjectives(buckets)
                .register(registry));
    }

    private static <T> Map<Lane, T> perLane(Function<Lane, T> make) {
        Map<Lane, T> meters = new EnumMap<>(Lane.class);
        Arrays.stream(Lane.values()).forEach(lane -> meters.put(lane, make.apply(lane)));
        return meters;
    }

    private static <T> T of(Map<Lane, T> meters, Lane lane) {
        return Objects.requireNonNull(meters.get(lane));
    }
}
