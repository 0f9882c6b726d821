package io.scsk.deploy;

import static io.scsk.testing.TestQueue.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Job;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.queue.Lane;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import io.scsk.testing.TopicReader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pods of {@code k8s} as plain processes, scaled by the ScaledObject's queries on a real Prometheus. */
@Tag("tools")
class AutoscalingIT {
    private static final String TOKEN = "the-token-of-this-test";

    private final Manifests manifests = Manifests.render(Manifests.BASE);
    private final Container api = manifests.container("scsk-api", Map.of("scsk-api", Map.of("token", TOKEN)));
    private final Container worker = manifests.container("scsk-worker", Map.of());
    private final String kafka = TestBroker.shared().bootstrapServers();
    private final AtomicInteger pods = new AtomicInteger();

    @Test
    void aBurstWakesTheFleetAndDrainsWithNothingLost(@TempDir Path folder) throws Exception {
        try (TestQueue queue = new TestQueue(TestBroker.shared(), Map.of("scsk.topics.prefix", "scsk"));
                ScskProcess front = api.start(kafka);
                Prometheus prometheus = new Prometheus(folder, front);
                Autoscaler fleet =
                        new Autoscaler(manifests.get("ScaledObject", "scsk-worker"), prometheus, this::startWorker)) {
            api.awaitHealthy(front);
            prometheus.awaitEveryTarget();
            assertThat(fleet.poll()).isZero();

            // The long jobs end only when the test cancels them, so no step depends on the machine's speed.
            List<Job> burst = new ArrayList<>(Load.smallJobs(150));
            List.of("a", "b", "c", "d").forEach(id -> burst.add(Load.longJob(id, 3_600)));
            assertThat(Load.post(front, "", burst)).isEqualTo(401);
            assertThat(Load.post(front, TOKEN, burst)).isEqualTo(202);
            scaleUntil(
                    fleet,
                    "a slot for each long job",
                    () -> jobsInSlotsOf(queue, "pod-1").size() == 2
                            && jobsInSlotsOf(queue, "pod-2").size() == 2);
            fleet.running().forEach(worker::awaitHealthy);

            // With a job left on each worker, the fleet can shrink only by stopping a busy one.
            List<String> ofFirst = jobsInSlotsOf(queue, "pod-1");
            List<String> ofSecond = jobsInSlotsOf(queue, "pod-2");
            queue.cancel(ofFirst.get(0));
            queue.cancel(ofSecond.get(0));
            scaleUntil(
                    fleet, "the hand-back", () -> jobsInSlotsOf(queue, "pod-2").contains(ofFirst.get(1)));

            queue.cancel(ofFirst.get(1));
            queue.awaitResult(ofFirst.get(1));
            Instant longEnough = Instant.now().plus(Autoscaler.PATIENCE_BEFORE_SHRINKING.multipliedBy(3));
            scaleUntil(fleet, "the last job to run on", () -> Instant.now().isAfter(longEnough));
            assertThat(fleet.sizes().subList(1, fleet.sizes().size())).doesNotContain(0);

            queue.cancel(ofSecond.get(1));
            scaleUntil(fleet, "no worker", () -> fleet.running().isEmpty());
            fleet.stopped().forEach(ScskProcess::awaitExit);

            assertThat(fleet.sizes()).startsWith(0, 1, 2).endsWith(1, 0);
            Load.awaitValidAnswers(queue, burst);
            assertThat(queue.results().all()).extracting(Result::status).doesNotContain(Status.FAILED);
            queue.awaitBacklog(0, 0);
        }
    }

    private ScskProcess startWorker() {
        return worker.with("SCSK_WORKER_NAME", "pod-" + pods.incrementAndGet())
                .with("SCSK_WORKER_GRACE_PERIOD", "1s")
                .start(kafka);
    }

    private static void scaleUntil(Autoscaler fleet, String what, BooleanSupplier condition) {
        patiently(what).until(() -> {
            fleet.poll();
            return condition.getAsBoolean();
        });
    }

    /** The jobs that a slot of the worker has reported on so far. */
    private static List<String> jobsInSlotsOf(TestQueue queue, String pod) {
        return queue.records(queue.topics().progress()).all().stream()
                .filter(record -> Lane.of(record.headers()).equals(Optional.of(Lane.LONG)))
                .map(record -> Tools.parse(TopicReader.text(record.value())))
                .filter(progress -> progress.path("state").asText().equals("RUNNING")
                        && progress.path("worker").asText().equals(pod))
                .map(progress -> progress.path("id").asText())
                .distinct()
                .toList();
    }
}
