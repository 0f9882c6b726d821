package io.scsk.job;

import io.scsk.solver.Engine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request for a superstring.
 *
 * @param id null where the sender left it to the receiver
 * @param names empty, or a label for each string; they never change the answer
 * @param strict whether to refuse a job in which one string lies inside another
 */
public record Job(
        @Nullable String id,
        List<String> strings,
        List<String> names,
        int k,
        Engine engine,
        boolean strict,
        Budget budget) {
    private static final int MAX_ID_CHARS = 200;

    public Job {
        strings = List.copyOf(strings);
        names = List.copyOf(names);
    }

    public static Job of(List<String> strings, int k) {
        return new Job(null, strings, List.of(), k, Engine.AUTO, false, Budget.DEFAULT);
    }

    /** An id must fit a log line and a segment of a URL's path, where {@code .} and {@code ..} would be resolved. */
    public static boolean isValidId(String id) {
        return !id.isEmpty()
                && id.length() <= MAX_ID_CHARS
                && !id.equals(".")
                && !id.equals("..")
                && id.codePoints().noneMatch(Character::isISOControl)
                && Text.firstLoneSurrogate(id) < 0;
    }

    static String checkId(String id) throws Rejection {
        if (!isValidId(id)) {
            throw new Rejection(
                    ErrorCode.INVALID_VALUE,
                    "id must have 1 to " + MAX_ID_CHARS + " characters, none of them a control character, and not be"
                            + " \".\" or \"..\", but is " + Text.quote(id));
        }
        return id;
    }

    public String idOr(String fallback) {
        return id == null ? fallback : id;
    }

    public Job withId(String id) {
        return new Job(id, strings, names, k, engine, strict, budget);
    }

    public Job withNames(List<String> names) {
        return new Job(id, strings, names, k, engine, strict, budget);
    }

    public Job withEngine(Engine engine) {
        return new Job(id, strings, names, k, engine, strict, budget);
    }

    public Job withStrict(boolean strict) {
        return new Job(id, strings, names, k, engine, strict, budget);
    }

    public Job withBudget(Budget budget) {
        return new Job(id, strings, names, k, engine, strict, budget);
    }
}
