package io.scsk.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.queue.Backlog;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private long now = 1_000_000;
    private final Timeline timeline = new Timeline(() -> Instant.ofEpochMilli(now));

    @Test
    void reportsTheRateAndPercentilesOfEachStep() {
        for (int latency = 1; latency <= 100; latency++) {
            timeline.addResult(now - latency, now);
        }
        timeline.addBacklog(new Backlog(3, 4));
        now += 5000;

        List<Timeline.Period> steps = timeline.steps();

        assertThat(steps.get(steps.size() - 1))
                .isEqualTo(
                        new Timeline.Period(Instant.ofEpochMilli(now), 20, 50L, 99L, Map.of("intake", 3L, "long", 4L)));
        assertThat(steps.get(steps.size() - 2).medianMillis()).isNull();
        assertThat(timeline.lastMinute().jobsPerSecond()).isEqualTo(100 / 60.0);
    }

    @Test
    void oldResultsDoNotCountAsThroughput() {
        timeline.addResult(0, 1);
        timeline.addResult(0, now - 70_000);

        assertThat(timeline.lastMinute().jobsPerSecond()).isZero();
        assertThat(timeline.steps())
                .filteredOn(step -> step.jobsPerSecond() > 0)
                .hasSize(1);
    }
}
