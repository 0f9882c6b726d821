package io.scsk.worker;

import static io.scsk.worker.Jobs.assertAnswers;
import static io.scsk.worker.Jobs.awaitElapsed;
import static io.scsk.worker.Jobs.awaitOptimal;
import static io.scsk.worker.Jobs.awaitStart;
import static io.scsk.worker.Jobs.endless;
import static io.scsk.worker.Jobs.lasting;
import static io.scsk.worker.Jobs.named;
import static io.scsk.worker.Jobs.resultsOf;
import static io.scsk.worker.Jobs.small;
import static io.scsk.worker.Jobs.starts;
import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Job;
import io.scsk.job.JobProgress;
import io.scsk.job.Measures;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.queue.WorkerInfo;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Workers that join, and that leave on SIGTERM. */
class ScalingIT {
    /** The test broker's lease lasts 4 s, and its sessions 4 s and 6 s. */
    @Test
    void aJobThatOutlivesEveryTimeoutRunsOnceWhileAWorkerJoinsAndLeaves() throws Exception {
        Map<String, String> settings = Map.of(
                "scsk.topics.partitions", "1", "kafka.max.poll.interval.ms", "8000", "scsk.worker.stuck-after", "8s");
        try (TestQueue queue = TestQueue.create(settings)) {
            ScskProcess stays = queue.start("worker", named("stays"));
            Job old = endless("old");
            queue.submit(old);
            awaitStart(queue, "old", 1);

            ScskProcess visits =
                    queue.start("worker", Map.of("scsk.worker.name", "visits", "scsk.worker.grace-period", "60s"));
            Job fits = lasting("fits", 3);
            queue.submit(fits);
            assertThat(awaitStart(queue, "fits", 1).worker()).isEqualTo("visits");
            assertThat(queue.admin().workers())
                    .containsExactly(new WorkerInfo("stays", 1), new WorkerInfo("visits", 1));

            visits.terminate();
            assertThat(visits.awaitStatus("/q/health/ready", 503)).contains("DOWN");
            List<Job> afterSignal = small("late-", 10);
            queue.submit(afterSignal);
            queue.submit(endless("next"));
            visits.awaitExit();
            assertAnswers(fits, queue.awaitResult("fits"), Status.FEASIBLE);
            assertThat(queue.awaitResult("fits").worker()).isEqualTo("visits");
            awaitOptimal(queue, afterSignal);

            awaitElapsed(queue, "old", 12_000);
            queue.awaitBacklog(0, 2);
            assertThat(stays.get("/q/health/live").statusCode()).isEqualTo(200);
            assertThat(starts(queue, "old")).hasSize(1);
            assertThat(starts(queue, "next")).isEmpty();
            assertThat(queue.results().all()).extracting(Result::id).doesNotHaveDuplicates();
        }
    }

    /** More often than the broker would deliver one record, and with no death allowed. */
    @Test
    void aJobIsHandedBackSixTimesAndGoesOnFromItsAnswerEachTime() {
        Map<String, String> settings = Map.of("scsk.worker.grace-period", "0", "scsk.worker.max-attempts", "1");
        try (TestQueue queue = TestQueue.create(settings)) {
            Job job = endless("relay");
            queue.submit(job);
            ScskProcess worker = queue.start("worker", Map.of());
            Measures before = awaitStart(queue, "relay", 1).measures();
            for (int handBacks = 1; handBacks <= 6; handBacks++) {
                worker.terminate();
                worker = queue.start("worker", Map.of());

                JobProgress start = awaitStart(queue, "relay", handBacks + 1);
                Measures now = start.measures();
                assertThat(start.attempt()).isEqualTo(1);
                assertThat(now.length()).isLessThanOrEqualTo(before.length());
                assertThat(now.lowerBound()).isGreaterThanOrEqualTo(before.lowerBound());
                assertThat(now.elapsedMillis()).isGreaterThan(before.elapsedMillis());
                assertThat(now.elapsedMillis() + now.remainingMillis()).isBetween(3_599_998L, 3_600_000L);
                before = now;
            }
            queue.cancel("relay");

            Result result = queue.awaitResult("relay");
            assertAnswers(job, result, Status.CANCELLED);
            assertThat(result.answer().length()).isLessThanOrEqualTo(before.length());
            assertThat(result.answer().solveMillis()).isGreaterThan((double) before.elapsedMillis());
            queue.awaitBacklog(0, 0);
            assertThat(resultsOf(queue, "relay")).hasSize(1);
        }
    }
}
