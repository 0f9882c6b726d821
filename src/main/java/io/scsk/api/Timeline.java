package io.scsk.api;

import io.scsk.queue.Backlog;
import io.scsk.queue.Lane;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Throughput, latency and backlog over the last five minutes, in steps of five seconds. */
final class Timeline {
    private static final long STEP_MILLIS = 5000;
    private static final int STEPS = 60;
    private static final int STEPS_A_MINUTE = 12;
    private static final int SIGNIFICANT_DIGITS = 2;

    /** A period that ends at {@code time}. Latency runs from a job's timestamp in Kafka to its result's. */
    record Period(
            Instant time,
            double jobsPerSecond,
            @Nullable Long medianMillis,
            @Nullable Long p99Millis,
            @Nullable Map<String, Long> backlog) {}

    private final InstantSource clock;
    private final NavigableMap<Long, Histogram> latencies = new TreeMap<>();
    private final NavigableMap<Long, Backlog> backlogs = new TreeMap<>();

    Timeline(InstantSource clock) {
        this.clock = clock;
    }

    synchronized void addResult(long submittedAt, long finishedAt) {
        long now = clock.millis() / STEP_MILLIS;
        long step = finishedAt / STEP_MILLIS;
        if (Math.abs(step - now) <= STEPS) {
            latencies
                    .computeIfAbsent(step, unused -> new Histogram(SIGNIFICANT_DIGITS))
                    .recordValue(Math.max(0, finishedAt - submittedAt));
        }
        latencies.headMap(now - STEPS).clear();
    }

    synchronized void clearResults() {
        latencies.clear();
    }

    synchronized void addBacklog(Backlog backlog) {
        long now = clock.millis() / STEP_MILLIS;
        backlogs.put(now, backlog);
        backlogs.headMap(now - STEPS).clear();
    }

    /** The steps that are over, oldest first. */
    synchronized List<Period> steps() {
        long now = clock.millis() / STEP_MILLIS;
        List<Period> steps = new ArrayList<>();
        for (long step = now - STEPS; step < now; step++) {
            steps.add(period(step, (step + 1) * STEP_MILLIS, backlogs.get(step)));
        }
        return steps;
    }

    synchronized Period lastMinute() {
        long now = clock.millis();
        return period(now / STEP_MILLIS - STEPS_A_MINUTE, now, null);
    }

    private Period period(long firstStep, long endMillis, @Nullable Backlog backlog) {
        Histogram all = new Histogram(SIGNIFICANT_DIGITS);
        latencies
                .subMap(firstStep, true, (endMillis - 1) / STEP_MILLIS, true)
                .values()
                .forEach(all::add);
        boolean none = all.getTotalCount() == 0;
        return new Period(
                Instant.ofEpochMilli(endMillis),
                all.getTotalCount() * 1000.0 / (endMillis - firstStep * STEP_MILLIS),
                none ? null : all.getValueAtPercentile(50),
                none ? null : all.getValueAtPercentile(99),
                backlog == null ? null : byLane(backlog));
    }

    static Map<String, Long> byLane(Backlog backlog) {
        Map<String, Long> lanes = new LinkedHashMap<>();
        for (Lane lane : Lane.values()) {
            lanes.put(lane.id(), backlog.of(lane));
        }
        return lanes;
    }
}
