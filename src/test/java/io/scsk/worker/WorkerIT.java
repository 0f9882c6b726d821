package io.scsk.worker;

import static io.scsk.testing.TopicReader.text;
import static io.scsk.worker.Jobs.assertAnswers;
import static io.scsk.worker.Jobs.awaitOptimal;
import static io.scsk.worker.Jobs.awaitStart;
import static io.scsk.worker.Jobs.endless;
import static io.scsk.worker.Jobs.lasting;
import static io.scsk.worker.Jobs.resultsOf;
import static io.scsk.worker.Jobs.small;
import static io.scsk.worker.Jobs.starts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.scsk.generator.Family;
import io.scsk.job.Budget;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.JobProgress;
import io.scsk.job.JobProgress.State;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.job.Status;
import io.scsk.queue.WorkerInfo;
import io.scsk.solver.StopCause;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What one undisturbed worker does, with one slot and the default limits. It makes its own topics. */
class WorkerIT {
    private static TestQueue queue;
    private static ScskProcess worker;

    @BeforeAll
    static void startWorker() {
        queue = new TestQueue(TestBroker.shared(), Map.of());
        worker = queue.start("worker", Map.of("scsk.worker.name", "only", "scsk.log.json", "true"))
                .awaitReady();
    }

    @AfterEach
    void everyRecordIsAcknowledged() {
        queue.awaitBacklog(0, 0);
    }

    @AfterAll
    static void stopWorker() {
        queue.close();
    }

    @Test
    void answersASmallJobWithProgressMetricsAndALogLine() throws Exception {
        double before = worker.metric("scsk_jobs_total", "lane=\"intake\"", "outcome=\"optimal\"");
        Job job = Job.of(List.of("ACGTACGTAC", "GTTC", "TCGT"), 1).withId("run-7");
        queue.submit(job);

        Result result = queue.awaitResult("run-7");
        assertAnswers(job, result, Status.OPTIMAL);
        assertThat(result.answer().length()).isEqualTo(10);
        assertThat(result.worker()).isEqualTo("only");
        assertThat(states("run-7")).containsExactly(State.RUNNING, State.DONE);
        assertThat(worker.metric("scsk_jobs_total", "lane=\"intake\"", "outcome=\"optimal\""))
                .isEqualTo(before + 1);
        assertThat(queue.admin().workers()).containsExactly(new WorkerInfo("only", 1));

        worker.awaitLog("run-7");
        JsonNode line = new ObjectMapper()
                .readTree(worker.log()
                        .lines()
                        .filter(logged -> logged.contains("run-7"))
                        .findFirst()
                        .orElseThrow());
        assertThat(line.at("/mdc/jobId").asText()).isEqualTo("run-7");
        assertThat(worker.output()).isEmpty();
    }

    @Test
    void aLongJobMovesToASlotAndGetsItsWholeBudget() {
        Job job = lasting("long", 2.5);
        queue.submit(job);

        Result result = queue.awaitResult("long");
        assertAnswers(job, result, Status.FEASIBLE);
        assertThat(result.stoppedBy()).isEqualTo(StopCause.TIME);
        assertThat(result.answer().solveMillis()).isGreaterThan(2_300);
        assertThat(result.attempt()).isEqualTo(1);
        assertThat(states("long"))
                .containsSubsequence(State.RUNNING, State.QUEUED, State.RUNNING, State.RUNNING)
                .endsWith(State.DONE);
        JobProgress start = awaitStart(queue, "long", 1);
        assertThat(start.measures().remainingMillis()).isEqualTo(2_500);
        assertThat(result.answer().length())
                .isLessThanOrEqualTo(start.measures().length());
    }

    @Test
    void aJobWithoutAnIdTakesItsKeyOrElseItsPlace() {
        byte[] job = "{\"strings\": [\"AB\", \"BC\"]}".getBytes(UTF_8);
        String jobs = queue.topics().jobs();
        queue.send(new ProducerRecord<>(jobs, "by-key".getBytes(UTF_8), job));
        RecordMetadata place = queue.send(new ProducerRecord<>(jobs, new byte[] {0, -1}, job));

        for (String id : List.of("by-key", jobs + "-" + place.partition() + "-" + place.offset())) {
            assertThat(queue.awaitResult(id).answer().layout().superstring()).isEqualTo("ABC");
        }
    }

    static Stream<Arguments> unreadableRecords() {
        return Stream.of(false, true)
                .flatMap(longLane -> Stream.of(
                        Arguments.of(longLane, "EMPTY_MESSAGE", null),
                        Arguments.of(longLane, "INVALID_ENCODING", new byte[] {0, -1, -2, 7, -128}),
                        Arguments.of(longLane, "WRONG_TYPE", "[".repeat(100_000).getBytes(UTF_8)),
                        Arguments.of(longLane, "MALFORMED_JSON", "{\"strings\": [\"A\"".getBytes(UTF_8)),
                        Arguments.of(longLane, "UNSUPPORTED_VERSION", "{\"new\": 1, \"version\": 2}".getBytes(UTF_8))));
    }

    @ParameterizedTest(name = "{1}, long lane: {0}")
    @MethodSource("unreadableRecords")
    void noRecordBlocksALane(boolean longLane, String code, byte[] value) {
        String id = code + "-" + longLane;
        String topic = longLane ? queue.topics().longJobs() : queue.topics().jobs();
        ProducerRecord<byte[], byte[]> junk = new ProducerRecord<>(topic, 0, id.getBytes(UTF_8), value);
        junk.headers().add("scsk-best", new byte[] {-1}).add("scsk-deaths", null);
        Job next = small("after-" + id);
        queue.send(junk);
        queue.send(new ProducerRecord<>(topic, 0, next.id().getBytes(UTF_8), JobJson.write(next)));

        Result result = queue.awaitResult(id);
        assertThat(result.status()).isEqualTo(Status.REJECTED);
        assertThat(result.error().code()).isEqualTo(code);
        ConsumerRecord<byte[], byte[]> dead =
                queue.records(queue.topics().dead()).awaitFirst(id, record -> id.equals(text(record.key())));
        assertThat(dead.value()).isEqualTo(value);
        assertThat(text(dead.headers().lastHeader("scsk-reason").value())).startsWith(code + ": ");
        awaitOptimal(queue, List.of(next));
    }

    @Test
    void refusesBeyondEachLimitByName() {
        queue.submit(
                Job.of(List.of("A".repeat(32 << 20)), 0).withId("max-bytes"),
                Job.of(Collections.nCopies(1_000_001, "A"), 0).withId("max-strings"),
                Job.of(List.of("A".repeat(30_000_001)), 0).withId("max-letters"),
                small("greedy").withBudget(new Budget(1e6, 1_000_000L)));

        for (String limit : List.of("max-bytes", "max-strings", "max-letters")) {
            Result result = queue.awaitResult(limit);
            assertThat(result.status()).isEqualTo(Status.REJECTED);
            assertThat(result.error().message()).contains(limit);
        }
        assertThat(queue.awaitResult("greedy").warnings())
                .satisfiesExactly(
                        seconds -> assertThat(seconds).contains("max-seconds", "86400"),
                        memory -> assertThat(memory).contains("max-memory-mb"));
    }

    @Test
    void aHundredThousandReadsPassThroughBothLanes() {
        Job job = Job.of(Family.READS.generate(100_000, 1), 2).withId("reads").withBudget(new Budget(1, null));
        queue.submit(job);

        Result result = queue.awaitResult("reads");
        assertThat(result.status()).isIn(Status.FEASIBLE, Status.OPTIMAL);
        assertAnswers(job, result, result.status());
        assertThat(awaitStart(queue, "reads", 1).measures()).isNotNull();
    }

    @Test
    void withEverySlotBusySmallJobsFinishAndCancellationsAreAnswered() throws Exception {
        Job running = endless("running");
        Job waiting = endless("waiting");
        queue.submit(running);
        awaitStart(queue, "running", 1);
        queue.submit(waiting);
        queue.awaitBacklog(0, 2);
        queue.cancel("waiting");

        List<Job> jobs = small("small-", 20_000);
        queue.submit(jobs);
        awaitOptimal(queue, jobs);
        assertAnswers(waiting, queue.awaitResult("waiting"), Status.CANCELLED);
        assertThat(resultsOf(queue, "running")).isEmpty();
        assertThat(worker.metric("scsk_slots_busy")).isEqualTo(1);

        // An outside client may send the key alone.
        long cancelledAt = queue.send(new ProducerRecord<>(queue.topics().control(), "running".getBytes(UTF_8), null))
                .timestamp();
        ConsumerRecord<byte[], byte[]> answer = queue.records(queue.topics().results())
                .awaitFirst("the cancelled job", record -> "running".equals(text(record.key())));
        assertAnswers(running, ResultJson.read(answer.value()), Status.CANCELLED);
        assertThat(answer.timestamp() - cancelledAt).isLessThan(2_000);

        queue.awaitBacklog(0, 0);
        assertThat(starts(queue, "waiting")).isEmpty();
        assertThat(resultsOf(queue, "waiting")).hasSize(1);
    }

    @Test
    void aTransactionLeavesNoBacklogAndAnAbortedJobIsNotRun() {
        try (Producer<byte[], byte[]> sender =
                queue.settings().clients().producer("sender", Map.of("transactional.id", "sender"))) {
            sender.initTransactions();
            for (String id : List.of("committed", "aborted")) {
                sender.beginTransaction();
                var unused =
                        sender.send(new ProducerRecord<>(queue.topics().jobs(), 0, null, JobJson.write(small(id))));
                sender.flush();
                if (id.equals("committed")) {
                    sender.commitTransaction();
                } else {
                    sender.abortTransaction();
                }
            }
        }

        awaitOptimal(queue, List.of(small("committed")));
        queue.awaitBacklog(0, 0);
        assertThat(resultsOf(queue, "aborted")).isEmpty();
    }

    @Test
    @Tag("tools")
    void anOutsideClientGetsItsResultAndProgress() throws Exception {
        kcat(
                "outside:{\"strings\": [\"ACGTACGTAC\", \"GTTC\", \"TCGT\"], \"k\": 1}\n",
                "-P",
                "-K:",
                "-t",
                queue.topics().jobs());
        assertThat(states("outside")).contains(State.DONE);

        assertThat(kcat("", "-C", "-e", "-K:", "-t", queue.topics().results()).lines())
                .filteredOn(line -> line.startsWith("outside:"))
                .singleElement()
                .asString()
                .contains("\"status\":\"OPTIMAL\"", "\"length\":10");
        assertThat(kcat("", "-C", "-e", "-K:", "-t", queue.topics().progress()).lines())
                .anyMatch(line -> line.startsWith("outside:") && line.contains("\"state\":\"RUNNING\""));
    }

    private static String kcat(String input, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(
                List.of("kcat", "-q", "-b", queue.settings().clients().bootstrapServers()));
        command.addAll(List.of(arguments));
        Process kcat = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream in = kcat.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String output = text(kcat.getInputStream().readAllBytes());
        assertThat(kcat.waitFor()).isZero();
        return output;
    }

    private static List<State> states(String id) {
        queue.progress()
                .awaitFirst(id + " done", progress -> progress.id().equals(id) && progress.state() == State.DONE);
        return queue.progress().all().stream()
                .filter(progress -> progress.id().equals(id))
                .map(JobProgress::state)
                .toList();
    }
}
