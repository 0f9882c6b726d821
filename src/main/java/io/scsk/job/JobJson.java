package io.scsk.job;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.scsk.solver.Engine;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A job as JSON. Reading is strict, so that a typo never changes the answer. A null is an absent field, except for K.
 */
public final class JobJson {
    private static final List<String> FIELDS =
            List.of("version", "id", "strings", "names", "k", "engine", "strict", "budget");
    private static final List<String> BUDGET_FIELDS = List.of("seconds", "memoryMb");

    private JobJson() {}

    /** Equal jobs give equal bytes. */
    public static byte[] write(Job job) {
        return Json.write(out -> {
            if (job.id() != null) {
                out.writeStringField("id", job.id());
            }
            Json.writeStrings(out, "strings", job.strings());
            if (!job.names().isEmpty()) {
                Json.writeStrings(out, "names", job.names());
            }
            out.writeNumberField("k", job.k());
            out.writeStringField("engine", job.engine().id());
            out.writeBooleanField("strict", job.strict());
            out.writeObjectFieldStart("budget");
            out.writeFieldName("seconds");
            out.writeNumber(Text.plain(job.budget().seconds()));
            Long memoryMb = job.budget().memoryMb();
            if (memoryMb != null) {
                out.writeNumberField("memoryMb", memoryMb);
            }
            out.writeEndObject();
        });
    }

    /** Applies the limits on bytes and strings; {@link Limits#admit} applies the rest. */
    public static Job read(byte @Nullable [] bytes, Limits limits) throws Rejection {
        try {
            limits.checkBytes(bytes == null ? 0 : bytes.length);
            return Json.read(bytes, "the job", in -> readJob(in, limits));
        } catch (Rejection rejection) {
            throw bytes == null ? rejection : explain(rejection, bytes);
        }
    }

    private static Job readJob(JsonCursor in, Limits limits) throws IOException, Rejection {
        String id = null;
        List<String> strings = null;
        List<String> names = List.of();
        int k = 0;
        Engine engine = Engine.AUTO;
        boolean strict = false;
        Budget budget = Budget.DEFAULT;
        Set<String> seen = new HashSet<>();
        for (String field; (field = nextKnownField(in, "", FIELDS, seen)) != null; ) {
            switch (field) {
                case "version" -> checkVersion(in.numeral(field));
                case "id" -> id = Job.checkId(in.string(field));
                case "strings" -> strings = in.strings(field, limits);
                case "names" -> names = in.strings(field, limits);
                case "k" -> k = JobValues.k(field, in.numeral(field));
                case "engine" -> engine = JobValues.engine(in.string(field));
                case "strict" -> strict = in.bool(field);
                default -> budget = readBudget(in);
            }
        }
        if (strings == null || strings.isEmpty()) {
            throw new Rejection(
                    ErrorCode.NO_STRINGS, "the field \"strings\" is " + (strings == null ? "missing" : "empty"));
        }
        if (!names.isEmpty() && names.size() != strings.size()) {
            throw new Rejection(
                    ErrorCode.INVALID_VALUE,
                    "names must have one entry for each of the " + strings.size() + " strings, but has "
                            + names.size());
        }
        return new Job(id, strings, names, k, engine, strict, budget);
    }

    private static Budget readBudget(JsonCursor in) throws IOException, Rejection {
        in.expectObject("budget");
        double seconds = Budget.DEFAULT.seconds();
        Long memoryMb = null;
        Set<String> seen = new HashSet<>();
        for (String field; (field = nextKnownField(in, "budget.", BUDGET_FIELDS, seen)) != null; ) {
            String name = "budget." + field;
            if (field.equals("seconds")) {
                seconds = JobValues.seconds(name, in.numeral(name));
            } else {
                memoryMb = JobValues.memoryMb(name, in.numeral(name));
            }
        }
        return new Budget(seconds, memoryMb);
    }

    private static @Nullable String nextKnownField(JsonCursor in, String prefix, List<String> known, Set<String> seen)
            throws IOException, Rejection {
        for (String field; (field = in.nextField()) != null; ) {
            if (!known.contains(field)) {
                throw new Rejection(
                        ErrorCode.UNKNOWN_FIELD,
                        "unknown field " + Text.quote(prefix + field) + "; the fields are " + String.join(", ", known));
            }
            if (!seen.add(field)) {
                throw new Rejection(
                        ErrorCode.DUPLICATE_FIELD, "the field " + Text.quote(prefix + field) + " is given twice");
            }
            // A K that was lost on the way must not pass for 0: that would be another answer.
            if (!in.isNull() || field.equals("k")) {
                return field;
            }
        }
        return null;
    }

    private static void checkVersion(String numeral) throws Rejection {
        if (JobValues.whole("version", numeral, 1) > Json.VERSION) {
            throw new Rejection(
                    ErrorCode.UNSUPPORTED_VERSION,
                    "the job has version " + Text.cut(numeral) + ", but this release reads version " + Json.VERSION);
        }
    }

    /**
     * Looks through a bad message for its id, so that the sender gets the rejection, and for a newer version, which
     * is then the real cause. Either may stand after the field at which reading stopped.
     */
    private static Rejection explain(Rejection first, byte[] bytes) {
        Rejection cause = first;
        String id = null;
        try (JsonParser parser = Json.open(bytes)) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            for (String field; isObject && (field = parser.nextFieldName()) != null; parser.skipChildren()) {
                JsonToken value = parser.nextToken();
                if (id == null && field.equals("id") && value == JsonToken.VALUE_STRING) {
                    id = Job.isValidId(parser.getText()) ? parser.getText() : null;
                } else if (field.equals("version") && value.isNumeric()) {
                    try {
                        checkVersion(parser.getText());
                    } catch (Rejection version) {
                        cause = version;
                    }
                }
            }
        } catch (IOException brokenFromHereOn) {
            return cause.of(id);
        }
        return cause.of(id);
    }
}
