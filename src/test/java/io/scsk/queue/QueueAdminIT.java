package io.scsk.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scsk.job.Job;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

class QueueAdminIT {
    @Test
    void backlogIsRightBeforeAnyWorkerHasRun() throws Exception {
        try (TestQueue queue = TestQueue.create()) {
            queue.awaitBacklog(0, 0);
            Job job = Job.of(List.of("AC", "CG"), 0);
            queue.submit(job.withId("a"), job.withId("b"), job.withId("c"));
            queue.send(new ProducerRecord<>(queue.topics().longJobs(), new byte[1]));

            assertThat(queue.admin().backlog()).isEqualTo(new Backlog(3, 1));
            queue.admin().prepareLongLane();
            assertThat(queue.admin().backlog()).isEqualTo(new Backlog(3, 1));
            assertThat(queue.admin().workers()).isEmpty();
        }
    }

    @Test
    void topicsFollowTheSettings() throws Exception {
        Map<String, String> settings = Map.of(
                "scsk.topics.partitions", "3", "scsk.topics.retention", "2d", "scsk.limits.max-bytes", "2000000");
        try (TestQueue queue = TestQueue.create(settings);
                Admin admin = queue.settings().clients().admin("test")) {
            Topics topics = queue.topics();
            Offsets offsets = new Offsets(admin, Duration.ofMinutes(1));

            assertThat(offsets.partitions(topics.jobs())).hasSize(3);
            assertThat(offsets.partitions(topics.longJobs())).hasSize(1);
            assertThat(setting(admin, topics.jobs(), "retention.ms")).isEqualTo("172800000");
            assertThat(setting(admin, topics.results(), "retention.ms")).isEqualTo("345600000");
            assertThat(setting(admin, topics.results(), "max.message.bytes")).isEqualTo("6048576");
        }
    }

    @Test
    void raisesTheSizeLimitOfATopicThatWasThereBefore() throws Exception {
        try (TestQueue queue = new TestQueue(TestBroker.shared(), Map.of());
                Admin admin = queue.settings().clients().admin("test")) {
            String jobs = queue.topics().jobs();
            admin.createTopics(List.of(new NewTopic(jobs, 1, (short) 1))).all().get();
            TestQueue.patiently("the topic")
                    .until(() -> admin.listTopics().names().get().contains(jobs));

            queue.admin().createTopics();

            TestQueue.patiently("the raised limit")
                    .until(
                            () -> setting(admin, jobs, "max.message.bytes"),
                            String.valueOf(queue.settings().recordBytes())::equals);
        }
    }

    @Test
    void namesWhatKeepsItFromCreatingTopics() {
        try (TestQueue unmanaged = new TestQueue(TestBroker.shared(), Map.of("scsk.topics.manage", "false"));
                TestQueue replicated = new TestQueue(TestBroker.shared(), Map.of("scsk.topics.replication", "3"))) {
            assertThatThrownBy(unmanaged.admin()::createTopics)
                    .hasMessageContainingAll(unmanaged.topics().jobs(), "scsk.topics.manage");
            assertThatThrownBy(replicated.admin()::createTopics).hasMessageContaining("replication factor of 3");
        }
    }

    private static String setting(Admin admin, String topic, String name) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        Config config = admin.describeConfigs(List.of(resource)).all().get().get(resource);
        return config.get(name).value();
    }
}
