package io.scsk.api;

import static io.scsk.api.Caller.encode;
import static io.scsk.api.Caller.path;
import static io.scsk.job.JobProgress.State.DONE;
import static io.scsk.job.JobProgress.State.RUNNING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.scsk.api.Caller.Reply;
import io.scsk.job.Result;
import io.scsk.queue.Cancellation;
import io.scsk.queue.JobRecords;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import io.scsk.testing.TopicReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two replicas, one of them with a token, and no worker: the tests write results and progress themselves. */
@Timeout(180)
class ApiIT {
    private static final int MAX_BYTES = 300_000;
    private static final String TOKEN = "s3cret-t0ken";

    private static TestQueue queue;
    private static Messages messages;
    private static Caller open;
    private static Caller other;

    @BeforeAll
    static void start() {
        queue = TestQueue.create(
                Map.of("scsk.limits.max-bytes", String.valueOf(MAX_BYTES), "scsk.api.kafka-timeout", "60s"));
        messages = new Messages(queue.topics());
        ScskProcess first = queue.start("api", Map.of());
        ScskProcess second = queue.start("api", Map.of("scsk.api.token", TOKEN));
        open = new Caller(first.awaitReady());
        other = new Caller(second.awaitReady()).with("Authorization", "Bearer " + TOKEN);
    }

    @AfterAll
    static void stop() {
        queue.close();
    }

    private static List<String> written(String id) {
        return queue.records(queue.topics().jobs()).all().stream()
                .filter(record -> Arrays.equals(record.key(), JobRecords.key(id)))
                .map(record -> TopicReader.text(record.value()))
                .toList();
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @Test
    void anAcceptedJobIsInKafkaAndKnownToTheOtherReplicaAtOnce() {
        for (int round = 0; round < 20; round++) {
            Reply accepted = open.submit("", "{\"strings\": [\"ACGT\", \"GT😀\"], \"k\": 1}")
                    .expect(202);
            JsonNode job = other.get(accepted.header("Location")).expect(200).json();

            assertThat(job.path("state").asText()).isEqualTo("QUEUED");
            assertThat(job.path("letters").asInt()).isEqualTo(7);
            assertThat(written(accepted.json().path("id").asText())).hasSize(1);
        }
    }

    @Test
    void readsAGzippedFileWithItsOptionsAndKeepsTheNames() throws IOException {
        open.with("Content-Type", "application/x-www-form-urlencoded")
                .submit("id=file&k=2&seconds=5&engine=subset-dp", gzip(">one\nacgt\n>two\nGT\nTC\n"))
                .expect(202);

        assertThat(other.get(path("file") + "/input").expect(200).json()).isEqualTo(Caller.parse("""
                {"version":1, "id":"file", "strings":["ACGT","GTTC"], "names":["one","two"], "k":2,
                 "engine":"subset-dp", "strict":false, "budget":{"seconds":5}}"""));
    }

    @Test
    void theSameJobAgainIsHarmlessAndAnotherIsAConflict() {
        queue.send(messages.job("twice", "{ \"k\": 0, \"strings\": [\"AB\", \"BC\"] }"));

        other.submit("id=twice", "AB\nBC\n").expect(202);
        assertThat(open.submit("id=twice&k=1", "AB\nBC\n").expectProblem(409, "ID_CONFLICT"))
                .contains("twice");
        assertThat(written("twice")).hasSize(1);
    }

    @Test
    void ofTwoJobsThatRaceForAnIdOnlyOneIsWritten() {
        for (int round = 0; round < 25; round++) {
            String id = "race-" + round;
            var left = CompletableFuture.supplyAsync(() -> open.submit("id=" + id, "LEFT"));
            Reply right = other.submit("id=" + id, "RIGHT");

            assertThat(List.of(left.join().status(), right.status())).containsExactlyInAnyOrder(202, 409);
            assertThat(written(id)).singleElement().asString().contains(right.status() == 202 ? "RIGHT" : "LEFT");
        }
    }

    @Test
    void aBatchWithABadLineWritesNothing() {
        String body = "{\"id\":\"good-line\",\"strings\":[\"A\"]}\n{\"strings\":[\"A\"],\"kk\":1}\n";

        assertThat(open.submit("", body).expectProblem(400, "UNKNOWN_FIELD")).contains("line 2", "kk");
        open.get(path("good-line")).expectProblem(404, "JOB_NOT_FOUND");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''          | {"strings": []}             | NO_STRINGS       | strings
            ''          | ''                          | NO_STRINGS       | empty
            ''          | {"strings": ["A"], "k": -1} | INVALID_VALUE    | -1
            ''          | {"strings": ["A"]           | MALFORMED_JSON   | JSON
            strict=true | {"strings": ["ABC", "B"]}   | CONTAINED_STRING | ABC
            k=two       | ACGT                        | INVALID_VALUE    | two
            kay=2       | ACGT                        | UNKNOWN_FIELD    | kay
            k=1&k=2     | ACGT                        | DUPLICATE_FIELD  | twice
            id=..       | ACGT                        | INVALID_VALUE    | id
            """)
    void aBadJobIsRefusedWithItsCause(String query, String body, String code, String cause) {
        assertThat(open.submit(query, body).expectProblem(400, code)).contains(cause);
    }

    @Test
    void theSizeLimitHoldsHoweverTheBodyComes() throws IOException {
        String large = "A".repeat(MAX_BYTES + 1);
        var chunked = BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large.getBytes(UTF_8)));

        for (Reply reply : List.of(
                open.submit("", large),
                open.send("POST", "/api/jobs", chunked),
                open.submit("", gzip(large)),
                open.with("Content-Encoding", "gzip").submit("", gzip(large)))) {
            assertThat(reply.expectProblem(413, "TOO_MANY_BYTES")).contains("max-bytes", "300000");
        }
        open.submit("", gzip("A".repeat(MAX_BYTES - 1000))).expect(202);
    }

    @Test
    void whatNoRouteTakesGetsAProblemDocument() {
        open.with("Content-Type", "multipart/form-data; boundary=x")
                .submit("", "--x\r\n\r\nACGT\r\n--x--\r\n")
                .expectProblem(415, "UNSUPPORTED_BODY");
        open.with("Content-Type", "junk").submit("", "ACGT").expectProblem(400, "INVALID_VALUE");
        open.get("/api/nothing").expectProblem(404, "NO_SUCH_ROUTE");
        open.delete("/api/jobs").expectProblem(405, "NO_SUCH_ROUTE");
        open.get("/api/jobs?limit=0").expectProblem(400, "INVALID_VALUE");
        open.get("/api/jobs?cursor=nonsense").expectProblem(400, "INVALID_VALUE");
        Stream.of("", "/result", "/events", "/input", "/history")
                .forEach(part -> open.get(path("nobody") + part).expectProblem(404, "JOB_NOT_FOUND"));
        open.delete(path("nobody")).expectProblem(404, "JOB_NOT_FOUND");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"a/b", "x/result", "../up", "a b+c", "50%", "%2F", "a;b=c?d#e", "<b>\"é😀", "...", "\\", " "})
    void oddIdsWorkInEveryRoute(String id) {
        String location = open.submit("id=" + encode(id), "ACGT").expect(202).header("Location");

        assertThat(other.get(location).expect(200).json().path("id").asText()).isEqualTo(id);
        other.get(location + "/result").expect(202);
        other.delete(location).expect(202);
        queue.send(messages.optimal(id, "ACGT"));
        assertThat(open.get(location + "/result").expect(200).json().path("id").asText())
                .isEqualTo(id);
        assertThat(open.events(id)).hasSize(1);
    }

    @Test
    void knowsTheJobsThatOthersWroteToTheTopic() {
        queue.send(messages.job("ignored-key", "{\"id\": \"own-id\", \"strings\": [\"A\"]}"));
        queue.send(messages.job("by-key", "{\"strings\": [\"A\"]}"));
        queue.send(messages.job("junk", "\0 not json"));
        queue.send(messages.job("tombstone", null));
        queue.send(new ProducerRecord<>(queue.topics().results(), "not a result".getBytes(UTF_8)));
        RecordMetadata bare = queue.send(messages.job(null, "{\"strings\": [\"A\"]}"));
        String derived = bare.topic() + "-" + bare.partition() + "-" + bare.offset();

        for (String id : List.of("own-id", "by-key", "junk", "tombstone", derived)) {
            assertThat(open.status(id)).isEqualTo(other.status(id));
        }
        open.get(path("ignored-key")).expect(404);
        assertThat(open.get(path("junk") + "/input").text()).isEqualTo("\0 not json");
    }

    @Test
    void theFirstResultIsTheResultAsJsonAndAsFasta() {
        open.submit("id=first", "ACGT").expect(202);
        open.get(path("first") + "/result").expect(202);
        ProducerRecord<byte[], byte[]> first = messages.optimal("first", "ACGT");
        queue.send(first);
        queue.send(messages.result(Result.cancelled("first", null)));

        assertThat(other.get(path("first") + "/result").expect(200).text()).isEqualTo(TopicReader.text(first.value()));
        assertThat(open.get(path("first") + "/result?format=fasta").text())
                .isEqualTo(open.with("Accept", "text/x-fasta")
                        .get(path("first") + "/result")
                        .text())
                .isEqualTo(">first status=OPTIMAL length=4 lowerBound=4\nACGT\n");
        assertThat(open.delete(path("first")).expect(200).json().path("status").asText())
                .isEqualTo("OPTIMAL");
    }

    @Test
    void refusesFastaThatWouldBeMisread() {
        queue.send(messages.optimal("not-fasta", "A\n>B"));
        queue.send(messages.result(Result.cancelled("no-answer", null)));

        open.get(path("not-fasta") + "/result?format=fasta").expectProblem(406, "NO_FASTA");
        open.get(path("no-answer") + "/result?format=fasta").expectProblem(406, "NO_FASTA");
    }

    @Test
    void aCancellationReachesKafka() {
        open.submit("id=unwanted", "ACGT").expect(202);

        assertThat(other.delete(path("unwanted"))
                        .expect(202)
                        .json()
                        .path("cancelRequested")
                        .asBoolean())
                .isTrue();
        assertThat(queue.records(queue.topics().control()).all().stream()
                        .flatMap(record -> Cancellation.read(record).stream()))
                .contains(new Cancellation("unwanted"));
    }

    @Test
    void eventsFollowAJobToItsResult() {
        open.submit("id=watched", "ACGT").expect(202);
        Iterator<JsonNode> events = other.events("watched").distinct().iterator();
        assertThat(events.next().path("state").asText()).isEqualTo("QUEUED");

        queue.send(messages.progress("watched", RUNNING, 10, 9, 2));
        assertThat(events.next().path("length").asInt()).isEqualTo(9);
        queue.send(messages.progress("watched", RUNNING, 20, 9, 2));
        assertThat(events.next().path("elapsedMillis").asInt()).isEqualTo(20);
        queue.send(messages.progress("watched", RUNNING, 30, 5, 3));
        assertThat(events.next().path("lowerBound").asInt()).isEqualTo(3);
        queue.send(messages.progress("watched", DONE, 40, 4, 4));
        assertThat(open.status("watched").path("state").asText()).isEqualTo("RUNNING");
        queue.send(messages.optimal("watched", "ACGT"));
        assertThat(events.next().path("status").asText()).isEqualTo("OPTIMAL");
        assertThat(events.hasNext()).isFalse();

        assertThat(open.get(path("watched") + "/history").json().findValuesAsText("elapsedMillis"))
                .containsExactly("10", "30");
    }

    @Test
    void pagesOfEitherReplicaHoldEachJobOnce() {
        List<String> ids = IntStream.range(0, 25).mapToObj(n -> "Paged-" + n).toList();
        String batch = ids.stream()
                .map(id -> "{\"id\":\"" + id + "\",\"strings\":[\"A\"]}\n")
                .collect(Collectors.joining());
        assertThat(open.submit("", batch).expect(202).json().path("ids"))
                .map(JsonNode::asText)
                .isEqualTo(ids);
        queue.send(messages.optimal("Paged-7", "A"));

        List<String> seen = new ArrayList<>();
        String cursor = "";
        for (Caller replica : List.of(open, other, open)) {
            JsonNode page =
                    replica.get("/api/jobs?q=paged&limit=10&cursor=" + cursor).json();
            seen.addAll(page.findValuesAsText("id"));
            cursor = page.path("next").asText();
        }
        assertThat(cursor).isEmpty();
        assertThat(seen).containsExactlyInAnyOrderElementsOf(ids);
        assertThat(open.get("/api/jobs?q=paged&status=optimal").json().findValuesAsText("id"))
                .containsExactly("Paged-7");
        assertThat(open.get("/api/jobs?q=paged&state=QUEUED").json().path("jobs"))
                .hasSize(24);
    }

    @Test
    void exportsTheBacklogBeforeAnyWorkerHasRun() {
        open.submit("", "ACGT").expect(202);
        queue.send(new ProducerRecord<>(queue.topics().longJobs(), new byte[1]));
        double waiting = queue.records(queue.topics().jobs()).all().size();

        TestQueue.patiently("the gauges")
                .until(() -> other.server().metric("scsk_backlog_jobs", "lane=\"intake\"") == waiting
                        && other.server().metric("scsk_backlog_jobs", "lane=\"long\"") == 1);
    }

    @Test
    void theTokenGuardsTheJobsButNotProbesMetricsOrTheDashboardsFiles() {
        Caller stranger = new Caller(other.server());
        other.submit("id=private-id", "ACGT").expect(202);

        for (Caller caller : List.of(stranger, stranger.with("Authorization", "Bearer " + TOKEN + "x"))) {
            caller.submit("", "ACGT").expectProblem(401, "UNAUTHORIZED");
            caller.delete(path("private-id")).expectProblem(401, "UNAUTHORIZED");
            Stream.of("/api/jobs", "/api/stats", "//api/stats", "/%61pi/stats", "/q/health/../../api/stats")
                    .forEach(path -> caller.get(path).expectProblem(401, "UNAUTHORIZED"));
        }
        Stream.of("/q/health/live", "/q/health/ready", "/q/openapi", "/", "/dashboard/main.js")
                .forEach(path -> stranger.get(path).expect(200));
        other.get(path("private-id") + "/history").expect(200);
        assertThat(stranger.get("/q/metrics").expect(200).text()).doesNotContain("private-id");
        assertThat(other.server().log()).doesNotContain(TOKEN);
    }

    @Test
    void anotherSiteCanNeitherSubmitNorCancel() throws IOException {
        Caller foreign = open.with("Origin", "https://elsewhere.example");
        foreign.submit("id=forged", "ACGT").expectProblem(403, "CROSS_SITE");
        foreign.delete(path("forged")).expectProblem(403, "CROSS_SITE");
        open.get(path("forged")).expect(404);

        // Java's HTTP client will not set Host.
        try (Socket socket =
                new Socket(open.server().uri("").getHost(), open.server().port())) {
            socket.getOutputStream()
                    .write("GET /api/jobs HTTP/1.1\r\nHost: rebound.example\r\nConnection: close\r\n\r\n"
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 403")
                    .contains("HOST_NOT_ALLOWED");
        }
    }

    @Test
    void openApiDescribesEveryRouteAndField() {
        JsonNode document = open.get("/q/openapi?format=json").expect(200).json();
        List<String> described = new ArrayList<>();
        document.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.has("operationId")) {
                        described.add(method + " " + path);
                    }
                }));
        assertThat(described).containsExactlyInAnyOrderElementsOf(Routes.declared());

        open.submit("id=described", "ACGT").expect(202);
        queue.send(messages.progress("described", RUNNING, 10, 9, 2));
        assertDescribed(document, "JobStatus", open.status("described"));
        queue.send(messages.optimal("described", "ACGT"));
        assertDescribed(document, "JobStatus", open.status("described"));
        assertDescribed(
                document, "Result", open.get(path("described") + "/result").json());
        assertDescribed(document, "Job", open.get(path("described") + "/input").json());
        assertDescribed(document, "Stats", open.get("/api/stats").json());
        assertThat(document.at("/paths/~1api~1jobs/post/parameters").toString()).contains(Upload.PARAMETERS);
    }

    private static void assertDescribed(JsonNode document, String schema, JsonNode value) {
        assertThat(document.at("/components/schemas/" + schema + "/properties").fieldNames())
                .toIterable()
                .containsAll(value.propertyStream().map(Map.Entry::getKey).toList());
    }
}
