package io.scsk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.generator.Family;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpAndGenerateTest {
    @ParameterizedTest
    @ValueSource(strings = {"solve", "local", "worker", "api", "submit", "status", "result", "cancel", "generate"})
    void everyCommandHasHelpWithAnExampleAndItsOptionsAreInTheManual(String command) throws IOException {
        Run help = Run.of("", command, "--help");
        assertThat(help.exitCode()).isZero();
        assertThat(help.out()).containsPattern("Examples?:\n  scsk " + command + " ");
        assertThat(Run.of("", "--help").out()).contains("  " + command + " ");
        assertThat(Files.readString(Path.of("docs/commands.md")))
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(help.out())
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @Test
    void theExampleReadsAreWhatTheManualSaysGenerateWrites() throws IOException {
        assertThat(Run.of("", "generate", "reads", "--count", "200", "--format", "fasta")
                        .out())
                .isEqualTo(Files.readString(Path.of("examples/reads.fasta")));
    }

    @Test
    void theOptionsReachTheFamily() {
        assertThat(Run.of("", "generate", "binary", "-n", "5", "--length", "9", "--seed", "7")
                        .out()
                        .lines())
                .isEqualTo(Family.BINARY.generate(5, 9, 7));
    }

    @Test
    void aBatchHasDifferentJobsThatSolveReads() throws Rejection {
        String batch = Run.of("", "generate", "mixed", "-n", "4", "--jobs", "3", "-k", "2", "--id", "load")
                .out();
        assertThat(batch.lines()).allMatch(line -> line.contains("\"k\":2"));
        var results = Run.of(batch, "solve", "-", "--json").results();
        assertThat(results).extracting(Result::id).containsExactly("load-1", "load-2", "load-3");
        assertThat(results)
                .map(result -> result.answer().layout().superstring())
                .doesNotHaveDuplicates();
    }
}
