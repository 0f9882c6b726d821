package io.scsk.worker;

import static io.scsk.testing.TopicReader.text;
import static io.scsk.worker.Jobs.assertAnswers;
import static io.scsk.worker.Jobs.awaitElapsed;
import static io.scsk.worker.Jobs.awaitOptimal;
import static io.scsk.worker.Jobs.awaitStart;
import static io.scsk.worker.Jobs.endless;
import static io.scsk.worker.Jobs.resultsOf;
import static io.scsk.worker.Jobs.small;
import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Budget;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

/** A broker that goes away, and topics that refuse what a worker writes. */
class KafkaTroubleIT {
    @Test
    void jobsOutliveABrokerRestartWhichFailsReadinessButNotLiveness() {
        try (TestQueue queue = TestQueue.create(Map.of("scsk.worker.stuck-after", "4s"))) {
            ScskProcess worker = queue.start("worker", Map.of());
            Job job = endless("long");
            queue.submit(job);
            awaitElapsed(queue, "long", 1_000);
            List<Job> jobs = small("small-", 3_000);
            queue.submit(jobs);

            TestBroker.shared().stop();
            try {
                assertThat(worker.awaitStatus("/q/health/ready", 503)).contains("Kafka did not answer");
                worker.awaitLog("its lease is lost");
                TestQueue.patiently("the outage to show").until(() -> worker.metric("scsk_kafka_reachable") == 0);
                assertThat(worker.get("/q/health/live").statusCode()).isEqualTo(200);
            } finally {
                TestBroker.shared().restart();
            }

            worker.awaitReady();
            awaitOptimal(queue, jobs);
            assertThat(awaitStart(queue, "long", 2).measures().elapsedMillis()).isGreaterThan(1_000);
            queue.cancel("long");
            assertAnswers(job, queue.awaitResult("long"), Status.CANCELLED);
            queue.awaitBacklog(0, 0);
            assertThat(resultsOf(queue, "long")).hasSize(1);
            assertThat(worker.get("/q/health/live").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void whatATopicRefusesIsNeverSilenceAndProgressHoldsUpNoJob() throws Exception {
        try (TestQueue queue = TestQueue.create();
                Admin admin = queue.settings().clients().admin("test")) {
            limitSize(admin, queue.topics().results(), 100_000);
            limitSize(admin, queue.topics().longJobs(), 300_000);
            limitSize(admin, queue.topics().dead(), 300_000);
            ScskProcess worker =
                    queue.start("worker", Map.of("scsk.topics.manage", "false")).awaitReady();
            assertThat(worker.log()).contains("max.message.bytes=100000", "large jobs will fail");
            admin.deleteTopics(List.of(queue.topics().progress())).all().get();

            Job largeResult = Job.of(List.of("A".repeat(150_000)), 0).withId("large-result");
            Job largeWithAnswer = padded("large-with-answer", 200_000);
            Job largeJob = padded("large-job", 400_000);
            queue.submit(largeResult, largeWithAnswer, largeJob);

            assertFailed(queue.awaitResult("large-result"), "RESULT_TOO_LARGE", "OPTIMAL, length 150000");
            assertThat(deadLetter(queue, "large-result").value()).isEqualTo(JobJson.write(largeResult));
            // It reached a slot, or it would have no result to be too large.
            assertFailed(queue.awaitResult("large-with-answer"), "RESULT_TOO_LARGE", "FEASIBLE");
            assertFailed(
                    queue.awaitResult("large-job"),
                    "PUBLISH_FAILED",
                    queue.topics().longJobs());
            assertThat(deadLetter(queue, "large-job").value()).isNull();

            List<Job> jobs = small("small-", 2_000);
            queue.submit(jobs);
            awaitOptimal(queue, jobs);
            queue.awaitBacklog(0, 0);
            TestQueue.patiently("dropped progress").until(() -> worker.metric("scsk_progress_dropped_total") > 0);
            worker.awaitReady();
        }
    }

    /** Never proved, and with a long string that makes both the job and its answer large. */
    private static Job padded(String id, int letters) {
        List<String> strings = new ArrayList<>(endless(id).strings());
        strings.add("z".repeat(letters));
        return Job.of(strings, 0).withId(id).withBudget(new Budget(0.5, null));
    }

    private static void limitSize(Admin admin, String topic, int bytes) throws Exception {
        AlterConfigOp change = new AlterConfigOp(
                new ConfigEntry("max.message.bytes", String.valueOf(bytes)), AlterConfigOp.OpType.SET);
        admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, topic), List.of(change)))
                .all()
                .get();
    }

    private static void assertFailed(Result result, String code, String words) {
        assertThat(result.status()).isEqualTo(Status.FAILED);
        assertThat(result.error().code()).isEqualTo(code);
        assertThat(result.error().message()).contains(words);
    }

    private static ConsumerRecord<byte[], byte[]> deadLetter(TestQueue queue, String id) {
        return queue.records(queue.topics().dead()).awaitFirst(id, record -> id.equals(text(record.key())));
    }
}
