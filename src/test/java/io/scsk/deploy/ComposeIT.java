package io.scsk.deploy;

import static io.scsk.testing.TestQueue.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.scsk.job.Job;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The Compose file's broker, API, two workers and Prometheus as plain processes, after a load of every kind of job. */
@Tag("tools")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ComposeIT {
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Map<String, Integer> loopbackPorts = new HashMap<>();
    private final List<Job> jobs = new ArrayList<>(Load.smallJobs(100));
    private List<ScskProcess> workers;
    private Prometheus prometheus;

    @BeforeAll
    void startAndLoad(@TempDir Path folder) throws Exception {
        Container api = Compose.container("api");
        Container worker = Compose.container("worker");
        Map<String, String> settings = new HashMap<>(Compose.brokerSettings());
        settings.remove("log.dirs");
        settings.replaceAll((name, value) -> name.matches(".*(listeners|voters)") ? onLoopback(value) : value);
        String kafka = onLoopback(worker.environment().get("KAFKA_BOOTSTRAP_SERVERS"));
        TestBroker broker = keep(TestBroker.start(settings));

        ScskProcess front = keep(api.start(kafka));
        workers = List.of(keep(worker.start(kafka)), keep(worker.start(kafka)));
        prometheus = keep(new Prometheus(folder, front, workers.get(0), workers.get(1)));
        api.awaitHealthy(front);
        workers.forEach(worker::awaitHealthy);
        // A rate needs a sample from before the load.
        prometheus.awaitEveryTarget();

        TestQueue queue =
                keep(new TestQueue(broker, Map.of("kafka.bootstrap.servers", kafka, "scsk.topics.prefix", "scsk")));
        jobs.add(Load.longJob("long", 1));
        assertThat(Load.post(front, "", jobs)).isEqualTo(202);
        queue.send(new ProducerRecord<>(queue.topics().jobs(), "not a job".getBytes(StandardCharsets.UTF_8)));
        Load.awaitValidAnswers(queue, jobs);
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable part : started) {
            part.close();
        }
    }

    @Test
    void everyQueryNamesOnlySeriesThatExist() {
        List<String> selectors = Stream.of(
                        Queries.ofDashboard().stream()
                                .map(Queries.Drawn::promql)
                                .toList(),
                        Queries.ofAlerts(),
                        Queries.ofScaler())
                .flatMap(List::stream)
                .flatMap(query -> Queries.selectors(query).stream())
                .distinct()
                .toList();
        assertThat(selectors).isNotEmpty();
        patiently("every series")
                .untilAsserted(() -> assertThat(selectors)
                        .filteredOn(selector -> prometheus.query(selector).isEmpty())
                        .isEmpty());
    }

    @Test
    void everyQueryOfTheDashboardReturnsNumbersUnderItsLegend() {
        assertThat(Queries.ofDashboard()).isNotEmpty();
        for (Queries.Drawn query : Queries.ofDashboard()) {
            patiently(query.promql())
                    .untilAsserted(() -> assertThat(prometheus.query(query.promql()))
                            .isNotEmpty()
                            .allMatch(sample -> Double.isFinite(sample.value()))
                            .allMatch(sample -> query.labels().stream().allMatch(sample.labels()::has)));
        }
    }

    @Test
    void theMetricsCountEachJobAndWorkerOnce() {
        awaitValue("sum(scsk_jobs_total)", jobs.size() + 1);
        awaitValue("sum(scsk_jobs_total{lane='long', outcome='feasible'})", 1);
        awaitValue("count(scsk_slots)", workers.size());
        awaitValue(
                "sum(scsk_slots)", workers.size() * Compose.container("worker").cpus());
        assertThat(Queries.ofScaler()).isNotEmpty().allSatisfy(query -> awaitValue(query, 0));
    }

    @Test
    void theUnreadableRecordAloneRaisesAnAlert() {
        patiently("the alert")
                .untilAsserted(() -> assertThat(prometheus.query("ALERTS{alertstate='firing'}"))
                        .extracting(alert -> alert.labels().path("alertname").asText())
                        .containsExactly("ScskDeadLetters"));
        assertThat(prometheus.get("rules").findValuesAsText("health"))
                .hasSameSizeAs(Queries.ofAlerts())
                .containsOnly("ok");
    }

    @Test
    void workersLogJsonThatCarriesTheJobId() {
        List<JsonNode> lines = workers.stream()
                .flatMap(worker -> worker.log().lines())
                .map(Tools::parse)
                .toList();
        assertThat(lines)
                .allMatch(line -> line.has("message"))
                .anyMatch(line -> line.path("mdc")
                        .valueStream()
                        .anyMatch(value -> value.asText().equals("long")));
    }

    private void awaitValue(String query, double expected) {
        patiently(query)
                .untilAsserted(() -> assertThat(prometheus.query(query))
                        .extracting(Prometheus.Sample::value)
                        .containsExactly(expected));
    }

    /** Gives each port in the addresses a free one on loopback, the same each time. */
    private String onLoopback(String addresses) {
        return Pattern.compile("[\\w.]*:(\\d+)")
                .matcher(addresses)
                .replaceAll(address ->
                        "127.0.0.1:" + loopbackPorts.computeIfAbsent(address.group(1), port -> ScskProcess.freePort()));
    }

    private <T extends AutoCloseable> T keep(T part) {
        started.push(part);
        return part;
    }
}
