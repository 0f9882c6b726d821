package io.scsk.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two shell scripts, in a copy of a checkout whose Maven and Java only say how they were called. */
class CheckoutScriptTest {
    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        Files.createDirectories(checkout.resolve("src/assembly/bin"));
        Files.createDirectories(checkout.resolve("src/main"));
        for (String file : List.of("scsk", "src/assembly/bin/scsk", "pom.xml")) {
            Files.copy(Path.of(file), checkout.resolve(file), COPY_ATTRIBUTES);
        }
        Files.createFile(checkout.resolve("src/main/Source.java"));
        Files.createSymbolicLink(folder.resolve("link"), checkout.resolve("scsk"));
        Files.writeString(folder.resolve("input"), "from standard input\n");
        tool("java", "printf '%s\\n' \"$@\"; cat");
        tool("mvn", """
            echo build >> builds; echo noise; cat
            mkdir -p target/quarkus-app; touch target/quarkus-app/quarkus-run.jar
            sleep 0.3
            [ ! -e broken ]""");
    }

    private void tool(String name, String script) throws IOException {
        Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
        Files.writeString(file, "#!/bin/sh\n" + script + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Run run(String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("./link"));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(folder.resolve("input").toFile());
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        return Run.ofProcess(builder, folder);
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    @Test
    void runsAtOnceShareOneBuildThatTouchesNeitherInputNorOutput() throws Exception {
        ExecutorService pool = Executors.newCachedThreadPool();
        Callable<Run> solve = () -> run("solve", "a file", "*");
        for (Future<Run> run : pool.invokeAll(Collections.nCopies(3, solve))) {
            assertThat(run.get().out())
                    .endsWith("quarkus-run.jar\nsolve\na file\n*\nfrom standard input\n")
                    .doesNotContain("noise", "TieredStopAtLevel");
        }
        pool.shutdown();
        assertThat(builds()).isOne();
    }

    @Test
    void aChangedSourceIsBuiltAndAFailedBuildIsNeverRun() throws Exception {
        run("solve");
        run("solve");
        assertThat(builds()).isOne();

        Files.setLastModifiedTime(checkout.resolve("src/main/Source.java"), FileTime.from(Instant.now()));
        Files.createFile(checkout.resolve("broken"));
        Run failed = run("solve");
        assertThat(failed.exitCode()).isOne();
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("noise", "the build failed");

        Files.delete(checkout.resolve("broken"));
        assertThat(run("solve").exitCode()).isZero();
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void theHeapFollowsTheMemoryBudget() throws Exception {
        assertThat(run("solve", "--memory", "1000").out()).contains("-XX:ErgoHeapSizeLimit=2268m");
        assertThat(run("solve", "--memory=1000").out()).contains("-XX:ErgoHeapSizeLimit=2268m");
        assertThat(run("solve", "--memory", "lots").out()).contains("lots").doesNotContain("ErgoHeapSizeLimit");
    }
}
