package io.scsk.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.scsk.problem.Layout;
import io.scsk.solver.Engine;
import io.scsk.solver.Progress;
import io.scsk.solver.Solution;
import io.scsk.solver.StopCause;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The literals here are what lies in users' topics: every later release must go on reading them. */
class OutputMessagesTest {
    private static final Layout LAYOUT =
            new Layout("ACGTTCGTAC", new int[] {0, 2, 4}, new Layout.Inexact(0, List.of(4)));

    private static final String FEASIBLE = """
        {"version":1,"id":"run-7","status":"FEASIBLE","stoppedBy":"TIME","superstring":"ACGTTCGTAC","length":10,\
        "lowerBound":9,"offsets":[0,2,4],"inexact":{"index":0,"positions":[4]},"engine":"subset-dp",\
        "solveMillis":0.4,"worker":"w","attempt":2,"warnings":["mind"]}""";

    private static final String RUNNING = """
        {"version":1,"id":"run-7","state":"RUNNING","phase":"search","length":12,"lowerBound":9,\
        "elapsedMillis":2500,"remainingMillis":9500,"work":100,"workPerSecond":200,"memoryBytes":64,"worker":"w",\
        "attempt":1,"time":"2030-01-02T03:04:05.678Z"}""";

    private static Result resultWith(int lowerBound, StopCause cause) {
        Duration elapsed = Duration.ofNanos(400_000);
        return Result.of("run-7", new Solution(LAYOUT, lowerBound, Optional.of(cause), Engine.SUBSET_DP, elapsed));
    }

    private static String rewritten(String json) throws Rejection {
        return new String(ResultJson.write(ResultJson.read(json.getBytes(UTF_8))), UTF_8);
    }

    private static byte[] withLaterFields(String json) {
        return json.replace("{\"version\":1,", "{\"version\":2,\"later\":{\"id\":[1,{}]},")
                .replace("\"index\"", "\"more\":[],\"index\"")
                .getBytes(UTF_8);
    }

    @Test
    void aResultHasTheDocumentedForm() throws Rejection {
        Result result = resultWith(9, StopCause.TIME).by("w", 2).withWarnings(List.of("mind"));
        assertThat(new String(ResultJson.write(result), UTF_8)).isEqualTo(FEASIBLE);
        assertThat(rewritten(FEASIBLE)).isEqualTo(FEASIBLE);
    }

    @Test
    void onlyABoundThatMeetsTheLengthIsOptimal() {
        assertThat(resultWith(10, StopCause.CANCELLED).status()).isEqualTo(Status.OPTIMAL);
        assertThat(resultWith(9, StopCause.MEMORY).status()).isEqualTo(Status.FEASIBLE);
        Result cancelled = resultWith(9, StopCause.CANCELLED);
        assertThat(cancelled.status()).isEqualTo(Status.CANCELLED);
        assertThat(cancelled.answer().layout()).isSameAs(LAYOUT);
    }

    @Test
    void resultsWithoutAnAnswerSurviveWritingAndReading() throws Rejection {
        for (Result result : List.of(
                Result.cancelled("a", null),
                Result.failed("a", ErrorCode.TOO_MANY_ATTEMPTS, "four").by("w", 4),
                Result.rejected("a", new Rejection(ErrorCode.NO_STRINGS, "none")))) {
            assertThat(ResultJson.read(ResultJson.write(result))).isEqualTo(result);
        }
    }

    @Test
    void aSolvedResultWithoutItsAnswerIsUnreadable() {
        assertThat(assertThrows(Rejection.class, () -> rewritten("{\"id\":\"a\",\"status\":\"OPTIMAL\"}")))
                .hasMessageContaining("superstring");
    }

    @Test
    void progressHasTheDocumentedForm() throws Rejection {
        Progress solver = new Progress("search", 12, 9, Duration.ofMillis(500), 100, 64);
        Measures measures = Measures.of(solver, Duration.ofSeconds(2), Duration.ofSeconds(10));
        Instant time = Instant.parse("2030-01-02T03:04:05.678Z");
        JobProgress progress = new JobProgress("run-7", JobProgress.State.RUNNING, "search", measures, "w", 1, time);
        assertThat(new String(ProgressJson.write(progress), UTF_8)).isEqualTo(RUNNING);
        assertThat(ProgressJson.read(RUNNING.getBytes(UTF_8))).isEqualTo(progress);
    }

    @Test
    void fieldsOfALaterReleaseArePassedOver() throws Rejection {
        assertThat(new String(ResultJson.write(ResultJson.read(withLaterFields(FEASIBLE))), UTF_8))
                .isEqualTo(FEASIBLE);
        assertThat(ProgressJson.read(withLaterFields(RUNNING))).isEqualTo(ProgressJson.read(RUNNING.getBytes(UTF_8)));
    }
}
