package io.scsk.api;

import io.scsk.queue.WorkerInfo;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The figures on the dashboard's first page. */
@Path("/api/stats")
final class StatsResource {
    /** A job that has been silent for this long is no longer in its slot: its worker was restarted. */
    private static final Duration SILENCE = Duration.ofSeconds(15);

    private record Stats(
            Map<Stage, Long> jobs,
            long unreadRecords,
            @Nullable Map<String, Long> backlog,
            @Nullable List<Worker> workers,
            Timeline.Period lastMinute,
            List<Timeline.Period> timeline) {}

    private record Worker(String name, int slots, int busy, List<String> jobs) {}

    private final Api api;

    StatsResource(Api api) {
        this.api = api;
    }

    @GET
    public Response stats() {
        // These figures matter most in a flood of jobs, so they say how far the index is behind, and do not wait.
        long unread = api.frontier.recordsBefore(api.frontier.ends());
        List<JobEntry> running = api.index.running();
        return JobsResource.json(
                200,
                new Stats(
                        api.index.counts(),
                        unread,
                        api.fleet.backlog().map(Timeline::byLane).orElse(null),
                        api.fleet
                                .workers()
                                .map(all -> all.stream()
                                        .map(worker -> describe(worker, running))
                                        .toList())
                                .orElse(null),
                        api.timeline.lastMinute(),
                        api.timeline.steps()));
    }

    private static Worker describe(WorkerInfo worker, List<JobEntry> running) {
        long since = System.currentTimeMillis() - SILENCE.toMillis();
        List<String> jobs = running.stream()
                .filter(job -> job.report() != null
                        && job.report().inSlot()
                        && job.report().at().time() > since
                        && worker.name().equals(job.report().worker()))
                .map(JobEntry::id)
                .limit(worker.slots())
                .toList();
        return new Worker(worker.name(), worker.slots(), jobs.size(), jobs);
    }
}
