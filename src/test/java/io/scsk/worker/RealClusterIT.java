package io.scsk.worker;

import static io.scsk.worker.Jobs.assertAnswers;
import static io.scsk.worker.Jobs.awaitOptimal;
import static io.scsk.worker.Jobs.awaitStart;
import static io.scsk.worker.Jobs.endless;
import static io.scsk.worker.Jobs.lasting;
import static io.scsk.worker.Jobs.resultsOf;
import static io.scsk.worker.Jobs.small;
import static io.scsk.worker.SecuredCluster.WORKER_PASSWORD;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;
import static org.apache.kafka.common.resource.ResourceType.GROUP;
import static org.apache.kafka.common.resource.ResourceType.TOPIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.JobProgress;
import io.scsk.job.Status;
import io.scsk.queue.JobRecords;
import io.scsk.queue.Topics;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.FeatureUpdate;
import org.apache.kafka.clients.admin.UpdateFeaturesOptions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A cluster that somebody else runs. The last test takes its share groups away. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RealClusterIT {
    private static SecuredCluster cluster;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        cluster = new SecuredCluster(folder);
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    @Order(1)
    void aWorkerNamesEachMissingRightAndNeedsOnlyToReadAndWrite() throws Exception {
        try (TestQueue queue = cluster.queue(Map.of())) {
            Topics topics = queue.topics();
            Map<String, String> settings = new HashMap<>(SecuredCluster.login("worker", WORKER_PASSWORD));
            settings.put("scsk.log.kafka-level", "INFO");
            settings.put("scsk.log.level", "DEBUG");
            ScskProcess worker = queue.start("worker", settings);
            awaitNotReady(worker, "DESCRIBE on the topic " + topics.jobs());
            cluster.grant(READ, TOPIC, topics.prefix());
            awaitNotReady(worker, "CREATE on the topic " + topics.jobs());

            queue.withTopics();
            Job early = lasting("early", 0.5);
            queue.send(new ProducerRecord<>(topics.longJobs(), JobRecords.key("early"), JobJson.write(early)));
            awaitNotReady(worker, "WRITE on the topic " + topics.results());
            awaitNotReady(worker, "READ on the group " + topics.intakeGroup());
            awaitNotReady(worker, "READ on the group " + topics.slotShareGroup());
            cluster.grant(WRITE, TOPIC, topics.prefix());
            cluster.grant(READ, GROUP, topics.prefix());
            worker.awaitReady();
            assertAnswers(early, queue.awaitResult("early"), Status.FEASIBLE);

            Job running = endless("running");
            queue.submit(running);
            awaitStart(queue, "running", 1);
            cluster.revoke(WRITE, TOPIC, topics.prefix());
            TestQueue.patiently("the right to go").until(() -> worker.metric("scsk_progress_dropped_total") > 0);
            Job denied = small("denied");
            queue.submit(denied);
            queue.cancel("running");
            awaitNotReady(worker, "WRITE on the topic " + topics.results());
            queue.awaitBacklog(1, 1);
            assertThat(worker.metric("scsk_write_failures_total")).isPositive();

            cluster.grant(WRITE, TOPIC, topics.prefix());
            awaitOptimal(queue, List.of(denied));
            assertAnswers(running, queue.awaitResult("running"), Status.CANCELLED);
            queue.awaitBacklog(0, 0);
            worker.awaitReady();
            assertThat(worker.log() + worker.output() + worker.get("/q/metrics").body())
                    .contains("sasl.jaas.config")
                    .doesNotContain(WORKER_PASSWORD, SecuredCluster.STORE_PASSWORD);
        }
    }

    @Test
    @Order(2)
    void aWrongPasswordIsReportedAndNotShown() {
        try (TestQueue queue = cluster.queue(SecuredCluster.login("worker", "wr0ng-pa55word"))) {
            assertThatThrownBy(queue.admin()::createTopics)
                    .hasMessageContaining("the login to Kafka failed")
                    .hasMessageNotContaining("wr0ng-pa55word");
        }
    }

    @Test
    @Order(3)
    void withoutShareGroupsAWorkerSaysSoAndOneSettingRunsTheLongLane() throws Exception {
        FeatureUpdate off = new FeatureUpdate((short) 0, FeatureUpdate.UpgradeType.SAFE_DOWNGRADE);
        cluster.operator()
                .updateFeatures(Map.of("share.version", off), new UpdateFeaturesOptions())
                .all()
                .get();
        try (TestQueue queue =
                cluster.queue(Map.of("scsk.queue.share-groups", "false")).withTopics()) {
            try (ScskProcess refusing = queue.start("worker", Map.of("scsk.queue.share-groups", "true"))) {
                awaitNotReady(refusing, "scsk.queue.share-groups=false");
            }

            Job job = endless("relay");
            queue.submit(job);
            ScskProcess stopped = queue.start("worker", Map.of());
            awaitStart(queue, "relay", 1);
            queue.awaitBacklog(0, 1);
            stopped.terminate();
            stopped.awaitExit();

            ScskProcess killed = queue.start("worker", Map.of());
            JobProgress resumed = awaitStart(queue, "relay", 2);
            assertThat(resumed.measures().elapsedMillis()).isPositive();
            assertThat(resumed.attempt()).isEqualTo(1);
            killed.kill();

            queue.start("worker", Map.of());
            assertThat(awaitStart(queue, "relay", 3).attempt()).isEqualTo(2);
            queue.cancel("relay");
            assertAnswers(job, queue.awaitResult("relay"), Status.CANCELLED);
            queue.awaitBacklog(0, 0);
            assertThat(resultsOf(queue, "relay")).hasSize(1);
        }
    }

    private static void awaitNotReady(ScskProcess worker, String reason) {
        TestQueue.patiently("readiness to name " + reason)
                .until(() -> worker.awaitStatus("/q/health/ready", 503), body -> body.contains(reason));
        assertThat(worker.log()).contains(reason);
        assertThat(worker.get("/q/health/live").statusCode()).isEqualTo(200);
    }
}
