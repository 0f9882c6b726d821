package io.scsk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.testing.ScskProcess;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive as a user gets it: unpacked elsewhere, and started from a shell under the C locale. */
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path temporary;

    @BeforeAll
    static void unpack() throws Exception {
        home = Files.createDirectory(folder.resolve("unpacked here"));
        temporary = Files.createDirectory(folder.resolve("tmp"));
        try (DirectoryStream<Path> archives = Files.newDirectoryStream(Path.of("target"), "scsk-*.tar.gz")) {
            Path archive = archives.iterator().next().toAbsolutePath();
            assertThat(shell("tar --strip-components=1 -xzf '" + archive + "'").exitCode())
                    .isZero();
        }
    }

    // A script in a file, since this JVM may itself be unable to pass on an argument that is not ASCII.
    private static Run shell(String script) throws IOException, InterruptedException {
        Path file = Files.writeString(Files.createTempFile(folder, "script", ".sh"), script);
        ProcessBuilder builder = new ProcessBuilder("sh", file.toString()).directory(home.toFile());
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH",
                        System.getenv("PATH"),
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_OPTS",
                        String.join(" ", ScskProcess.QUICK_JVM) + " -Djava.io.tmpdir=" + temporary,
                        "LC_ALL",
                        "C"));
        return Run.ofProcess(builder, folder);
    }

    @Test
    void theMainJobGoesThroughKafkaAndLeavesNothingBehind() throws Exception {
        Run run = shell("exec bin/scsk local examples/reads.fasta -k 2 --json --quiet");
        Result direct =
                Run.of("", "solve", "examples/reads.fasta", "-k", "2", "--json").result();
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.result().status()).isEqualTo(Status.OPTIMAL);
        assertThat(run.result().worker()).isNotNull();
        assertThat(run.result().answer().length()).isEqualTo(direct.answer().length());
        assertThat(run.err()).isEmpty();
        try (Stream<Path> left = Files.list(temporary)) {
            // Quarkus keeps one folder there for all its processes, and empties it.
            assertThat(left)
                    .allSatisfy(
                            path -> assertThat(path).hasFileName("vertx-cache").isEmptyDirectory());
        }
    }

    @Test
    void textBeyondAsciiSurvivesInArgumentsFileNamesAndOutput() throws Exception {
        Run run = shell("""
            printf 'フシギ\\nギダネ\\n' > 語.txt
            ln -s "$PWD/bin/scsk" link
            ./link solve 語.txt --id é
            rm 語.txt link
            """);
        assertThat(run.out()).contains("job          é:", "\nフシギダネ\n");
    }

    @Test
    void theLibraryExampleNeedsOnlyOurOwnJar() throws Exception {
        Run run = shell("\"$JAVA_HOME/bin/java\" -cp 'lib/app/*' examples/Library.java");
        assertThat(run.out()).as(run.err()).contains(" is optimal\nlength 10, lower bound 10\n", "string 0 differs");
    }

    @Test
    void aSignalMakesSolvePrintItsBestAnswer() throws Exception {
        Path endless = folder.resolve("endless.txt");
        Files.writeString(
                endless, Run.of("", "generate", "permutations", "-n", "720").out());
        List<String> command = List.of("solve", endless.toString(), "--json", "--time=3000", "--threads=1");
        try (ScskProcess solve = new ScskProcess(ScskProcess.QUICK_JVM, Map.of(), 0, command)) {
            solve.awaitLog("length ");
            solve.terminate();
            assertThat(solve.awaitExit()).isZero();
            Result result = new Run(0, solve.output(), solve.log()).result();
            assertThat(result.status()).isEqualTo(Status.CANCELLED);
            assertThat(result.answer().layout().offsets()).hasSize(720);
        }
    }
}
