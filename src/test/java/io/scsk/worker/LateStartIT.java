package io.scsk.worker;

import static io.scsk.worker.Jobs.assertAnswers;
import static io.scsk.worker.Jobs.awaitOptimal;
import static io.scsk.worker.Jobs.endless;
import static io.scsk.worker.Jobs.resultsOf;
import static io.scsk.worker.Jobs.starts;
import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.generator.Family;
import io.scsk.job.Budget;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.JobProgress;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.job.Status;
import io.scsk.queue.JobRecords;
import io.scsk.solver.StopCause;
import io.scsk.testing.TestQueue;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A worker that starts after the topics were filled, and whose intake has very little memory. */
class LateStartIT {
    private static TestQueue queue;

    @BeforeAll
    static void fillTheTopicsAndStartAWorker() {
        queue = TestQueue.create(Map.of("scsk.worker.intake.memory-mb", "1", "scsk.worker.intake.first-try", "30s"));
        queue.send(inLongLane(endless("answered")));
        ProducerRecord<byte[], byte[]> result = new ProducerRecord<>(
                queue.topics().results(),
                JobRecords.key("answered"),
                ResultJson.write(Result.cancelled("answered", null)));
        result.headers().add(Ticket.ORIGIN, Ticket.bytes(queue.topics().longJobs() + "-0-0"));
        queue.send(result);

        queue.send(inLongLane(endless("cancelled-long")));
        queue.submit(endless("cancelled-new"));
        queue.cancel("cancelled-long");
        queue.cancel("cancelled-new");
        queue.send(new ProducerRecord<>(queue.topics().control(), new byte[] {-1, 0}));
        queue.start("worker", Map.of());
    }

    private static ProducerRecord<byte[], byte[]> inLongLane(Job job) {
        return new ProducerRecord<>(queue.topics().longJobs(), JobRecords.key(job.id()), JobJson.write(job));
    }

    @AfterAll
    static void stop() {
        queue.close();
    }

    @Test
    void jobsThatWereCancelledEarlierAreNotRun() {
        for (String id : List.of("cancelled-new", "cancelled-long")) {
            assertThat(queue.awaitResult(id).status()).isEqualTo(Status.CANCELLED);
            queue.progress().awaitFirst(id, progress -> progress.id().equals(id));
            assertThat(queue.progress().all())
                    .filteredOn(progress -> progress.id().equals(id))
                    .extracting(JobProgress::state)
                    .containsOnly(JobProgress.State.DONE);
        }
    }

    @Test
    void aJobWhoseWorkerDiedAfterPublishingItsResultIsNotRunAgain() {
        queue.awaitBacklog(0, 0);

        assertThat(starts(queue, "answered")).isEmpty();
        assertThat(resultsOf(queue, "answered")).hasSize(1);
    }

    @Test
    void theIntakesSmallMemoryLeavesNoJobUnproved() {
        Job job = needsAFewMegabytes("roomy", new Budget(20, null));
        queue.submit(job);

        awaitOptimal(queue, List.of(job));
        Jobs.awaitStart(queue, "roomy", 1);
    }

    @Test
    void aJobsOwnSmallMemoryDoes() {
        Job job = needsAFewMegabytes("tight", new Budget(1, 1L));
        queue.submit(job);

        Result result = queue.awaitResult("tight");
        assertAnswers(job, result, Status.FEASIBLE);
        assertThat(result.stoppedBy()).isEqualTo(StopCause.MEMORY);
    }

    private static Job needsAFewMegabytes(String id, Budget budget) {
        return Job.of(Family.READS.generate(2_000, 1), 0).withId(id).withBudget(budget);
    }
}
