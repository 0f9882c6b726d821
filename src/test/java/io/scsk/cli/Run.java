package io.scsk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.testing.TopicReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** What one command did. */
record Run(int exitCode, String out, String err) {
    /** Runs a command line in this process. */
    static Run of(String input, String... args) {
        return of(Map.of(), Terminal.Screen.NONE, input, args);
    }

    static Run of(Map<String, String> environment, Terminal.Screen screen, String input, String... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, environment, screen);
        int exitCode = RootCommand.run(terminal, args);
        return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a real process to its end, keeping its output in files in the folder. */
    static Run ofProcess(ProcessBuilder builder, Path folder) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", null);
        Path err = Files.createTempFile(folder, "err", null);
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            if (!process.waitFor(TopicReader.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new AssertionError(builder.command() + " did not end: " + Files.readString(err));
            }
        } finally {
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    List<Result> results() throws Rejection {
        List<Result> results = new ArrayList<>();
        for (String line : out.lines().toList()) {
            results.add(ResultJson.read(line.getBytes(UTF_8)));
        }
        return results;
    }

    Result result() throws Rejection {
        if (results().size() != 1) {
            throw new AssertionError("not one result: " + this);
        }
        return results().get(0);
    }
}
