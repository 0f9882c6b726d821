package io.scsk.worker;

import static io.scsk.testing.TopicReader.text;
import static io.scsk.worker.Jobs.assertAnswers;
import static io.scsk.worker.Jobs.awaitOptimal;
import static io.scsk.worker.Jobs.awaitStart;
import static io.scsk.worker.Jobs.endless;
import static io.scsk.worker.Jobs.lasting;
import static io.scsk.worker.Jobs.named;
import static io.scsk.worker.Jobs.resultsOf;
import static io.scsk.worker.Jobs.small;
import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.JobProgress;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

/** Workers that are killed or frozen, and jobs that kill them. */
class CrashIT {
    /** With more idle slots than the broker allows deliveries: a dead slot's last fetch can still catch a job. */
    @Test
    void jobsOutliveAFrozenWorkerAndAKilledOne() {
        try (TestQueue queue = TestQueue.create(Map.of("scsk.worker.slots", "8"))) {
            Map<String, ScskProcess> workers =
                    Map.of("a", queue.start("worker", named("a")), "b", queue.start("worker", named("b")));
            workers.values().forEach(ScskProcess::awaitReady);
            Job job = endless("long");
            queue.submit(job);
            String first = awaitStart(queue, "long", 1).worker();

            workers.get(first).freeze();
            List<Job> duringFreeze = small("frozen-", 20);
            queue.submit(duringFreeze);
            JobProgress second = awaitStart(queue, "long", 2);
            assertThat(second.worker()).isNotEqualTo(first);
            awaitOptimal(queue, duringFreeze);

            workers.get(first).thaw();
            workers.get(first).awaitLog("its lease is lost");
            List<Job> duringKill = small("killed-", 5_000);
            queue.submit(duringKill);
            workers.get(second.worker()).kill();
            assertThat(awaitStart(queue, "long", 3).worker()).isEqualTo(first);
            awaitOptimal(queue, duringKill);

            queue.cancel("long");
            assertAnswers(job, queue.awaitResult("long"), Status.CANCELLED);
            queue.awaitBacklog(0, 0);
            assertThat(resultsOf(queue, "long")).extracting(Result::attempt).containsExactly(3);
            assertThat(workers.get(first).metric("scsk_leases_lost_total")).isEqualTo(1);
            assertThat(workers.get(first).metric("scsk_redeliveries_total", "lane=\"long\""))
                    .isPositive();
        }
    }

    /** The test plays the poison: it kills each worker on which that job starts. */
    @Test
    void aJobThatKeepsKillingItsWorkerFailsAndItsNeighbourDoesNot() {
        try (TestQueue queue = TestQueue.create(Map.of("scsk.worker.slots", "2"))) {
            Job poison = endless("poison");
            Job neighbour = lasting("neighbour", 3);
            queue.submit(poison, neighbour);
            for (int attempt = 1; attempt <= 4; attempt++) {
                ScskProcess worker = queue.start("worker", Map.of());
                assertThat(awaitStart(queue, "poison", attempt).attempt()).isEqualTo(attempt);
                if (attempt == 1) {
                    queue.awaitBacklog(0, 2);
                }
                worker.kill();
            }
            ScskProcess survivor = queue.start("worker", Map.of());

            assertFailedAndKept(queue, poison);
            assertAnswers(neighbour, queue.awaitResult("neighbour"), Status.FEASIBLE);
            queue.awaitBacklog(0, 0);
            assertThat(survivor.metric("scsk_dead_letters_total")).isEqualTo(1);
        }
    }

    @Test
    void aJobThatKeepsKillingTheIntakeFailsAndBlocksNoOther() {
        Map<String, String> settings = Map.of(
                "scsk.topics.partitions", "1", "scsk.worker.intake.first-try", "10m", "scsk.worker.max-attempts", "2");
        try (TestQueue queue = TestQueue.create(settings)) {
            Job poison = endless("poison");
            List<Job> others = small("other-", 20);
            queue.submit(poison);
            queue.submit(others);
            for (String name : List.of("first", "second")) {
                ScskProcess worker = queue.start("worker", named(name));
                queue.progress()
                        .awaitFirst(
                                "the poison on " + name,
                                progress -> progress.id().equals("poison") && name.equals(progress.worker()));
                worker.kill();
            }
            queue.start("worker", Map.of());

            assertFailedAndKept(queue, poison);
            awaitOptimal(queue, others);
            queue.awaitBacklog(0, 0);
            assertThat(queue.records(queue.topics().longJobs()).all()).hasSize(1);
        }
    }

    private static void assertFailedAndKept(TestQueue queue, Job job) {
        Result result = queue.awaitResult(job.id());
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.error().code()).isEqualTo("TOO_MANY_ATTEMPTS");
        ConsumerRecord<byte[], byte[]> dead =
                queue.records(queue.topics().dead()).awaitFirst("a record", any -> true);
        assertThat(dead.value()).isEqualTo(JobJson.write(job));
        assertThat(text(dead.headers().lastHeader("scsk-reason").value())).contains("max-attempts");
    }
}
