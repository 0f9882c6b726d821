package io.scsk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.solver.StopCause;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static final String NEVER_PROVED =
            Run.of("", "generate", "permutations", "-n", "720").out();

    @Test
    void aPersonSeesTheFactsAndTheAlignmentWithNames() {
        Run run = Run.of("", "solve", "examples/job.json");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out().replaceFirst("time .*\n", "")).isEqualTo("""
            status       OPTIMAL
            job          example: 4 strings, K = 1
            length       21
            lower bound  21
            inexact      string 2 (misread) differs at its position 3

            GATTACAGGCTTAGCCATGCA
            GATTACAGGC             0 first
                ACAGGCTTAG         1 second
                    GCTAAGCCAT     2 misread
                       ^
                       TAGCCATGCA  3 last
            """);
    }

    @Test
    void optionsOverrideTheFile() throws Rejection {
        Result result = Run.of(
                        "", "solve", "examples/job.json", "-k", "0", "--id", "mine", "--engine", "subset-dp", "--json")
                .result();
        assertThat(result.id()).isEqualTo("mine");
        assertThat(result.answer().layout().inexact()).isEmpty();
        assertThat(result.answer().engine()).isEqualTo("subset-dp");
    }

    @Test
    void aBatchKeepsItsOrderPastSlowAndBadJobs() throws Rejection {
        String slow = Run.of("", "generate", "permutations", "-n", "720", "--time", "0.3")
                .out();
        String batch = slow + "{\"id\":\"bad\",\"K\":1}\n\n{\"strings\":[\"ab\",\"bc\"]}\n";
        Run run = Run.of(batch, "solve", "-", "--json", "--threads", "2");
        List<Result> results = run.results();
        assertThat(results).extracting(Result::id).containsExactly("job-1", "bad", "job-4");
        assertThat(results)
                .extracting(Result::status)
                .containsExactly(Status.FEASIBLE, Status.REJECTED, Status.OPTIMAL);
        assertThat(results.get(0).stoppedBy()).isEqualTo(StopCause.TIME);
        assertThat(run.err()).contains("line 2: unknown field \"K\"");
        assertThat(run.exitCode()).isEqualTo(2);
    }

    @Test
    void aTerminalGetsALiveLineThatIsErasedAndALargeAlignmentIsLeftOut() {
        Terminal.Screen screen = new Terminal.Screen(false, true, 80);
        Run run = Run.of(Map.of(), screen, NEVER_PROVED, "solve", "-", "--time", "2", "--threads", "1");
        assertThat(run.err())
                .containsPattern("\r\033\\[Klength \\d+, bound \\d+ .* left")
                .endsWith("\r\033[K");
        assertThat(run.out()).contains("FEASIBLE", "--time", "--align");
        assertThat(run.exitCode()).isZero();
    }

    @Test
    void usersTextNeverActsOnTheTerminal() {
        Run run = Run.of("{\"strings\":[\"a\\u001b[2Jb\"],\"names\":[\"\\u001b]0;x\\u0007\\u202e\"]}", "solve", "-");
        assertThat(run.out()).contains("a\\u001B[2Jb", "\\u202E").doesNotContain("\033", "\007", "\u202E");
    }

    @Test
    void aReadersWarningReachesBothThePersonAndTheProgram() throws Rejection {
        Run run = Run.of("2\nACGT\nCGTA\n", "solve", "-", "--json");
        assertThat(run.err()).startsWith("warning: line 1");
        assertThat(run.result().warnings()).singleElement().asString().contains("--header");
        assertThat(Run.of("2\nACGT\nCGTA\n", "solve", "-", "--header", "--fasta")
                        .out())
                .isEqualTo(">job status=OPTIMAL length=5 lowerBound=5\nACGTA\n");
        assertThat(Run.of("2\nACGT\nCGTA\n", "solve", "-", "--header=false").err())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        solve                         | FILE
        solve no-such-file            | cannot open no-such-file
        solve examples                | cannot open examples
        solve - -k -1                 | k must be a whole number
        solve - --time soon           | "soon"
        solve - --memory 0            | memory must be
        solve - --engine fast         | branch-and-bound
        solve - --format xml          | fasta, fastq
        solve - --encoding klingon    | "klingon"
        solve - --threads 0           | --threads
        solve - --strict              | lies inside
        solve - --json --fasta        | exclude each other
        solve - --tim 3               | Did you mean --time?
        slove -                       | Did you mean
        generate primes               | permutations
        generate binary --length 2    | too short
        generate -k 1 --format fasta  | --format jsonl
        worker --bootstrap kafka      | HOST:PORT
        api --port 70000              | --port
        status ..                     | no job can have the id
        local -k 2                    | need a FILE
        status --url ftp://x          | URL must be like
        """)
    void badUsageNamesItsCauseAndExitsWithTwo(String commandLine, String cause) {
        Run run = Run.of("ABC\nB\n", commandLine.split(" ", -1));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(cause).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void outputThatCannotBeWrittenIsAFailure() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), full, err, Map.of(), Terminal.Screen.NONE);
        assertThat(RootCommand.run(terminal, "solve", "examples/job.json")).isEqualTo(1);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("No space left");
    }
}
