package io.scsk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client commands against one real {@code local} process, which keeps its data and needs a token. */
class LocalIT {
    private static final String TOKEN = "a-token-for-this-test";
    private static final int PORT = ScskProcess.freePort();
    private static final Map<String, String> CLIENT =
            Map.of("SCSK_URL", "http://127.0.0.1:" + PORT, "SCSK_API_TOKEN", TOKEN);

    @TempDir
    static Path folder;

    private static ScskProcess local;

    @BeforeAll
    static void start() {
        Map<String, String> environment = Map.of(
                "SCSK_API_TOKEN", TOKEN,
                "SCSK_WORKER_SLOTS", "1",
                "SCSK_WORKER_THREADS", "1",
                "SCSK_LIMITS_MAX_STRINGS", "1000");
        List<String> command = List.of("local", "--data=" + folder.resolve("data"), "--port=" + PORT, "--kafka-port=0");
        local = new ScskProcess(ScskProcess.QUICK_JVM, environment, PORT, command).awaitReady();
    }

    @AfterAll
    static void stop() {
        local.close();
    }

    private static Run client(String input, String... args) {
        return Run.of(CLIENT, Terminal.Screen.NONE, input, args);
    }

    @Test
    void aJobIsSubmittedListedAndFetchedWithItsNames() {
        String id = "<b>a/b ?é%20</b>";
        assertThat(client("", "submit", "examples/job.json", "--id", id)).isEqualTo(new Run(0, id + "\n", ""));
        assertThat(client("", "result", id, "--wait").out()).contains("OPTIMAL", "GCTAAGCCAT     2 misread");
        assertThat(client("", "result", id, "--fasta").out()).endsWith("\nGATTACAGGCTTAGCCATGCA\n");
        assertThat(client("", "status", id).out()).contains("status       OPTIMAL", "length       21");
        assertThat(client("", "status", "--state", "done").out().lines())
                .anyMatch(line -> line.startsWith(id) && line.matches(".* OPTIMAL +4 +1 +21 +21 .*"));
        assertThat(client("", "cancel", id).out()).contains("has ended as OPTIMAL");

        Run conflict = client("", "submit", "examples/job.json", "--id", id, "-k", "0");
        assertThat(conflict.exitCode()).isEqualTo(2);
        assertThat(conflict.err()).contains("REJECTED");
    }

    @Test
    void aBatchComesBackInOrderWithItsBadJobsRejected() throws Rejection {
        String tooLarge =
                Run.of("", "generate", "-n", "1001", "--format", "json").out();
        String batch = "{\"strings\":[\"ab\",\"bc\"]}\n{\"strings\":[]}\n" + tooLarge + "{\"strings\":[\"xy\"]}\n";
        Run run = client(batch, "submit", "-", "--wait", "--json", "--id", "batch");
        assertThat(run.results()).extracting(Result::id).containsExactly("batch-1", "batch-2", "batch-3", "batch-4");
        assertThat(run.results())
                .map(result -> result.error() == null
                        ? result.answer().layout().superstring()
                        : result.error().code())
                .containsExactly("abc", "NO_STRINGS", "TOO_MANY_STRINGS", "xy");
        assertThat(run.exitCode()).isEqualTo(2);
    }

    @Test
    void aWrongTokenAndAnUnknownIdAreExplained() {
        Run wrongToken = client("", "status", "--token", "wrong");
        assertThat(wrongToken.exitCode()).isOne();
        assertThat(wrongToken.err()).contains("SCSK_API_TOKEN");
        for (String command : List.of("status", "result", "cancel")) {
            Run unknown = client("", command, "no-such-job");
            assertThat(unknown.exitCode()).as(command).isEqualTo(2);
            assertThat(unknown.err()).contains("no-such-job");
        }
    }

    @Test
    void resultsARunningJobAndItsWaitingClientAllSurviveARestart() throws IOException, Rejection {
        Run before = client("ab\nbc\n", "submit", "-", "--wait", "--json", "--id", "before");
        Path endless = folder.resolve("endless.txt");
        Files.writeString(
                endless, Run.of("", "generate", "permutations", "-n", "720").out());
        List<String> submit = List.of("submit", endless.toString(), "--wait", "--json", "--id=endless", "--time=3000");
        try (ScskProcess waiting = new ScskProcess(ScskProcess.QUICK_JVM, CLIENT, 0, submit)) {
            waiting.awaitLog("RUNNING: length ");
            assertThat(client("", "result", "endless").exitCode()).isOne();

            local.terminate();
            assertThat(local.awaitExit()).isZero();
            start();

            assertThat(client("", "result", "before", "--json").out()).isEqualTo(before.out());
            TestQueue.patiently("the job to run again").until(() -> local.metric("scsk_slots_busy") == 1);
            assertThat(client("", "cancel", "endless").out()).contains("being cancelled");
            assertThat(waiting.awaitExit()).isZero();
            Result result = new Run(0, waiting.output(), waiting.log()).result();
            assertThat(result.status()).isEqualTo(Status.CANCELLED);
            assertThat(result.answer().layout().offsets()).hasSize(720);
        }
    }
}
