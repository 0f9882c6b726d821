package io.scsk.job;

import static io.scsk.job.JsonCursor.required;

import com.fasterxml.jackson.core.JsonGenerator;
import io.scsk.problem.Layout;
import io.scsk.solver.StopCause;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result as one line of JSON. Reading passes over fields that a later release may add. */
public final class ResultJson {
    private ResultJson() {}

    public static byte[] write(Result result) {
        return Json.write(result.id(), out -> {
            out.writeStringField("status", result.status().name());
            if (result.stoppedBy() != null) {
                out.writeStringField("stoppedBy", result.stoppedBy().name());
            }
            if (result.answer() != null) {
                writeAnswer(out, result.answer());
            }
            if (result.error() != null) {
                out.writeObjectFieldStart("error");
                out.writeStringField("code", result.error().code());
                out.writeStringField("message", result.error().message());
                out.writeEndObject();
            }
            Json.writeSender(out, result.worker(), result.attempt());
            Json.writeStrings(out, "warnings", result.warnings());
        });
    }

    private static void writeAnswer(JsonGenerator out, Answer answer) throws IOException {
        Layout layout = answer.layout();
        out.writeStringField("superstring", layout.superstring());
        out.writeNumberField("length", layout.length());
        out.writeNumberField("lowerBound", answer.lowerBound());
        writeIntegers(out, "offsets", layout.offsets());
        Layout.Inexact inexact = layout.inexact().orElse(null);
        if (inexact == null) {
            out.writeNullField("inexact");
        } else {
            out.writeObjectFieldStart("inexact");
            out.writeNumberField("index", inexact.index());
            writeIntegers(
                    out,
                    "positions",
                    inexact.positions().stream().mapToInt(Integer::intValue).toArray());
            out.writeEndObject();
        }
        out.writeStringField("engine", answer.engine());
        out.writeNumberField("solveMillis", Math.round(answer.solveMillis() * 1000) / 1000.0);
    }

    private static void writeIntegers(JsonGenerator out, String field, int[] values) throws IOException {
        out.writeFieldName(field);
        out.writeArray(values, 0, values.length);
    }

    public static Result read(byte @Nullable [] bytes) throws Rejection {
        return Json.read(bytes, "the result", ResultJson::readResult);
    }

    private static Result readResult(JsonCursor in) throws IOException, Rejection {
        String id = null;
        Status status = null;
        StopCause stoppedBy = null;
        JobError error = null;
        String worker = null;
        int attempt = 1;
        List<String> warnings = List.of();
        AnswerFields answer = new AnswerFields();
        for (String field; (field = in.nextPresentField()) != null; ) {
            switch (field) {
                case "id" -> id = in.string(field);
                case "status" -> status = in.constant(field, Status.class);
                case "stoppedBy" -> stoppedBy = knownCause(in.string(field));
                case "error" -> error = readError(in);
                case "worker" -> worker = in.string(field);
                case "attempt" -> attempt = in.integer(field);
                case "warnings" -> warnings = in.strings(field, Limits.NONE);
                default -> answer.readOrSkip(field, in);
            }
        }
        return new Result(
                required(id, "id"),
                required(status, "status"),
                answer.toAnswer(status == Status.OPTIMAL || status == Status.FEASIBLE),
                stoppedBy,
                error,
                worker,
                attempt,
                warnings);
    }

    private static @Nullable StopCause knownCause(String name) {
        return Arrays.stream(StopCause.values())
                .filter(cause -> cause.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    private static JobError readError(JsonCursor in) throws IOException, Rejection {
        in.expectObject("error");
        String code = null;
        String message = "";
        for (String field; (field = in.nextPresentField()) != null; ) {
            switch (field) {
                case "code" -> code = in.string("error.code");
                case "message" -> message = in.string("error.message");
                default -> in.skip();
            }
        }
        return new JobError(required(code, "error.code"), message);
    }

    private static Layout.Inexact readInexact(JsonCursor in) throws IOException, Rejection {
        in.expectObject("inexact");
        Integer index = null;
        int[] positions = null;
        for (String field; (field = in.nextPresentField()) != null; ) {
            switch (field) {
                case "index" -> index = in.integer("inexact.index");
                case "positions" -> positions = in.integers("inexact.positions");
                default -> in.skip();
            }
        }
        return new Layout.Inexact(
                required(index, "inexact.index"),
                Arrays.stream(required(positions, "inexact.positions")).boxed().toList());
    }

    /** The answer's fields lie flat among the result's, in any order. */
    private static final class AnswerFields {
        private @Nullable String superstring;
        private @Nullable Integer lowerBound;
        private int @Nullable [] offsets;
        private Layout.@Nullable Inexact inexact;
        private String engine = "";
        private double solveMillis;

        void readOrSkip(String field, JsonCursor in) throws IOException, Rejection {
            switch (field) {
                case "superstring" -> superstring = in.string(field);
                case "lowerBound" -> lowerBound = in.integer(field);
                case "offsets" -> offsets = in.integers(field);
                case "inexact" -> inexact = readInexact(in);
                case "engine" -> engine = in.string(field);
                case "solveMillis" -> solveMillis = in.real(field);
                default -> in.skip();
            }
        }

        @Nullable
        Answer toAnswer(boolean isRequired) throws Rejection {
            if (superstring == null && !isRequired) {
                return null;
            }
            Layout layout = new Layout(required(superstring, "superstring"), required(offsets, "offsets"), inexact);
            return new Answer(layout, required(lowerBound, "lowerBound"), engine, solveMillis);
        }
    }
}
