package io.scsk.job;

import static io.scsk.job.JsonCursor.required;

import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A progress message as one line of JSON. Reading passes over fields that a later release may add. */
public final class ProgressJson {
    private ProgressJson() {}

    public static byte[] write(JobProgress progress) {
        return Json.write(progress.id(), out -> {
            out.writeStringField("state", progress.state().name());
            out.writeStringField("phase", progress.phase());
            Measures measures = progress.measures();
            if (measures != null) {
                out.writeNumberField("length", measures.length());
                out.writeNumberField("lowerBound", measures.lowerBound());
                out.writeNumberField("elapsedMillis", measures.elapsedMillis());
                out.writeNumberField("remainingMillis", measures.remainingMillis());
                out.writeNumberField("work", measures.work());
                out.writeNumberField("workPerSecond", measures.workPerSecond());
                out.writeNumberField("memoryBytes", measures.memoryBytes());
            }
            Json.writeSender(out, progress.worker(), progress.attempt());
            out.writeStringField(
                    "time", progress.time().truncatedTo(ChronoUnit.MILLIS).toString());
        });
    }

    public static JobProgress read(byte @Nullable [] bytes) throws Rejection {
        return Json.read(bytes, "the progress message", ProgressJson::readProgress);
    }

    private static JobProgress readProgress(JsonCursor in) throws IOException, Rejection {
        String id = null;
        JobProgress.State state = null;
        String phase = "";
        String worker = null;
        int attempt = 1;
        Instant time = null;
        MeasureFields measures = new MeasureFields();
        for (String field; (field = in.nextPresentField()) != null; ) {
            switch (field) {
                case "id" -> id = in.string(field);
                case "state" -> state = in.constant(field, JobProgress.State.class);
                case "phase" -> phase = in.string(field);
                case "worker" -> worker = in.string(field);
                case "attempt" -> attempt = in.integer(field);
                case "time" -> time = instant(in.string(field));
                default -> measures.readOrSkip(field, in);
            }
        }
        return new JobProgress(
                required(id, "id"),
                required(state, "state"),
                phase,
                measures.toMeasures(),
                worker,
                attempt,
                required(time, "time"));
    }

    private static Instant instant(String text) throws Rejection {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException e) {
            throw JobValues.invalid("time", "an ISO 8601 instant", text);
        }
    }

    /** The measures lie flat among the message's fields, in any order. */
    private static final class MeasureFields {
        private @Nullable Integer length;
        private int lowerBound;
        private long elapsedMillis;
        private long remainingMillis;
        private long work;
        private long workPerSecond;
        private long memoryBytes;

        void readOrSkip(String field, JsonCursor in) throws IOException, Rejection {
            switch (field) {
                case "length" -> length = in.integer(field);
                case "lowerBound" -> lowerBound = in.integer(field);
                case "elapsedMillis" -> elapsedMillis = in.whole(field);
                case "remainingMillis" -> remainingMillis = in.whole(field);
                case "work" -> work = in.whole(field);
                case "workPerSecond" -> workPerSecond = in.whole(field);
                case "memoryBytes" -> memoryBytes = in.whole(field);
                default -> in.skip();
            }
        }

        @Nullable
        Measures toMeasures() {
            return length == null
                    ? null
                    : new Measures(
                            length, lowerBound, elapsedMillis, remainingMillis, work, workPerSecond, memoryBytes);
        }
    }
}
