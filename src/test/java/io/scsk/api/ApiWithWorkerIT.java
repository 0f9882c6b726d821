package io.scsk.api;

import static io.scsk.api.Caller.path;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.scsk.generator.Family;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The API and a worker, started together on a Kafka with no topics. */
@Timeout(180)
class ApiWithWorkerIT {
    private static TestQueue queue;
    private static Caller api;
    private static Caller worker;

    @BeforeAll
    static void start() {
        queue = new TestQueue(TestBroker.shared(), Caller.PATIENT);
        ScskProcess apiProcess = queue.start("api", Map.of());
        worker = new Caller(
                queue.start("worker", Map.of("scsk.worker.name", "w1")).awaitReady());
        api = new Caller(apiProcess.awaitReady());
    }

    @AfterAll
    static void stop() {
        queue.close();
    }

    @Test
    void aJobComesBackProved() {
        api.submit("id=small&k=1", "ACGTACGTAC\nGTTC\nTCGT\n").expect(202);

        assertThat(api.events("small"))
                .last()
                .matches(job -> job.path("status").asText().equals("OPTIMAL"));
        assertThat(api.get(path("small") + "/result?format=fasta").expect(200).text())
                .endsWith("length=10 lowerBound=10\nACGTTCGTAC\n");
        assertThat(api.get("/api/stats").json().at("/lastMinute/jobsPerSecond").asDouble())
                .isPositive();
    }

    @Test
    void aLongJobShowsInItsSlotUntilItIsCancelled() {
        api.submit("id=endless&time=600", String.join("\n", Family.PERMUTATIONS.generate(720, 1)))
                .expect(202);
        JsonNode busy = Caller.parse("[{\"name\": \"w1\", \"slots\": 1, \"busy\": 1, \"jobs\": [\"endless\"]}]");
        api.await("/api/stats", stats -> stats.path("workers").equals(busy));

        api.delete(path("endless"));

        JsonNode result = api.await(path("endless") + "/result", reply -> reply.has("superstring"));
        assertThat(result.path("status").asText()).isEqualTo("CANCELLED");
        api.await("/api/stats", stats -> stats.at("/workers/0/busy").asInt(-1) == 0);
    }

    @Test
    void aWorkerServesOnlyProbesAndMetrics() {
        Stream.of("/", "/dashboard/main.js", "/api/jobs", "/api/stats", "/q/openapi")
                .forEach(path -> worker.get(path).expectProblem(404, "NO_SUCH_ROUTE"));
        worker.submit("", "ACGT").expectProblem(404, "NO_SUCH_ROUTE");
        assertThat(worker.get("/q/metrics").expect(200).text()).doesNotContain("scsk_backlog_jobs");
    }
}
