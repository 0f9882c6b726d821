package io.scsk.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.scsk.job.Job;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Reads files from memory, with options given as {@code name=value}. */
final class Reading {
    private Reading() {}

    static JobFile file(byte[] bytes, Limits limits, String... options) throws IOException, Rejection {
        ReadOptions parsed = ReadOptions.DEFAULTS;
        for (String option : options) {
            String[] parts = option.split("=", 2);
            parsed = parsed.with(parts[0], parts.length == 1 ? "" : parts[1]);
        }
        return JobFile.read(new ByteArrayInputStream(bytes), parsed, limits);
    }

    static JobFile file(String text, String... options) throws IOException, Rejection {
        return file(text.getBytes(UTF_8), Limits.NONE, options);
    }

    static Job job(String text, String... options) throws IOException, Rejection {
        return file(text, options).entries().get(0).job();
    }

    static List<String> strings(String text, String... options) throws IOException, Rejection {
        return job(text, options).strings();
    }

    static String warnings(String text, String... options) throws IOException, Rejection {
        return String.join("\n", file(text, options).warnings());
    }

    static String refusal(String text, String... options) {
        return assertThrows(Rejection.class, () -> file(text, options)).getMessage();
    }

    /** Lets a file stand on one line of a table of cases. */
    static String unfold(String text) {
        return text.replace('/', '\n');
    }
}
