package io.scsk.api;

import static io.scsk.api.Caller.path;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.scsk.api.Caller.Reply;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** One replica with a small heap, started late, that lives through what happens to Kafka. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ApiRecoveryIT {
    private static final int HEAP_MB = 96;
    private static final int JOBS = 6000;
    /** The results together are larger than the heap. */
    private static final String SUPERSTRING = "ACGT".repeat(5000);

    private static final String JOB = "{\"strings\": [\"ACGT\"]}";

    private static TestQueue queue;
    private static Messages messages;
    private static Admin admin;
    private static Caller api;

    @BeforeAll
    @SuppressWarnings("FutureReturnValueIgnored") // The first test counts the records.
    static void start() {
        queue = TestQueue.create(Map.of("scsk.api.kafka-timeout", "500ms"));
        messages = new Messages(queue.topics());
        admin = queue.settings().clients().admin("test");
        try (Producer<byte[], byte[]> producer =
                queue.settings().clients().producer("test", Map.of("batch.size", 1 << 18))) {
            for (int n = 0; n < JOBS; n++) {
                producer.send(messages.job("old-" + n, JOB));
                producer.send(messages.optimal("old-" + n, SUPERSTRING));
            }
        }
        Map<String, String> smallHeap = Map.of("JAVA_TOOL_OPTIONS", "-Xmx" + HEAP_MB + "m -XX:+ExitOnOutOfMemoryError");
        api = new Caller(queue.start("api", smallHeap));
    }

    @AfterAll
    static void stop() {
        admin.close();
        queue.close();
    }

    /** The first answer that is not a request to try again. */
    private static Reply settled(Supplier<Reply> call) {
        return TestQueue.patiently("an answer")
                .ignoreException(UncheckedIOException.class)
                .until(call::get, reply -> reply.status() != 503);
    }

    @Test
    @Order(1)
    void givesNoWrongAnswerWhileItCatchesUp() {
        String last = "old-" + (JOBS - 1);

        JsonNode result =
                settled(() -> api.get(path(last) + "/result")).expect(200).json();

        assertThat(result.path("superstring").asText()).isEqualTo(SUPERSTRING);
        settled(() -> api.submit("id=" + last, "TTTT")).expectProblem(409, "ID_CONFLICT");
        api.server().awaitReady();
        assertThat(settled(() -> api.get("/api/stats"))
                        .json()
                        .at("/jobs/OPTIMAL")
                        .asInt())
                .isEqualTo(JOBS);
    }

    @Test
    @Order(2)
    void answers503WhileKafkaIsAwayAndGoesOnAfterwards() {
        ScskProcess server = api.server().awaitReady();
        TestBroker.shared().stop();
        try {
            for (Reply reply : List.of(api.submit("id=refused", JOB), api.submit("", JOB), api.get(path("unknown")))) {
                reply.expectProblem(503, "KAFKA_UNAVAILABLE");
                assertThat(reply.header("Retry-After")).isNotEmpty();
            }
            server.awaitStatus("/q/health/ready", 503);
            api.get("/q/health/live").expect(200);
            TestQueue.patiently("an unknown backlog").until(() -> Double.isNaN(server.metric("scsk_backlog_jobs")));
        } finally {
            TestBroker.shared().restart();
        }

        settled(() -> api.submit("id=after", JOB)).expect(202);
        server.awaitReady();
        TestQueue.patiently("only that job to be added").until(() -> server.metric("scsk_backlog_jobs") == JOBS + 1);
    }

    @Test
    @Order(3)
    void followsNewPartitionsAndForgetsWhatKafkaDeletes() throws Exception {
        String topic = queue.topics().jobs();
        admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(3))).all().get();
        RecordMetadata written = queue.send(new ProducerRecord<>(
                topic, 2, new byte[] {'x'}, messages.job(null, JOB).value()));
        api.server().awaitStatus(path("x"), 200);

        admin.deleteRecords(Map.of(new TopicPartition(topic, 2), RecordsToDelete.beforeOffset(written.offset() + 1)))
                .all()
                .get();

        api.server().awaitStatus(path("x"), 404);
        settled(() -> api.get(path("old-0"))).expect(200);
    }

    @Test
    @Order(4)
    void startsAgainWhenTheTopicsAreGone() throws Exception {
        admin.deleteTopics(queue.topics().all()).all().get();

        api.server().awaitStatus(path("old-0"), 404);

        settled(() -> api.submit("id=old-0", "TTTT")).expect(202);
        assertThat(settled(() -> api.get("/api/jobs")).json().findValuesAsText("id"))
                .containsExactly("old-0");
    }
}
