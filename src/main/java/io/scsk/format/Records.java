package io.scsk.format;

import io.scsk.job.ErrorCode;
import io.scsk.job.Job;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Collects the strings that a reader finds, and what it has to say about them. */
final class Records {
    private final Limits limits;
    private final List<String> warnings;
    private final Set<String> kindsWarned = new HashSet<>();
    private final List<String> strings = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private long count;

    Records(Limits limits, List<String> warnings) {
        this.limits = limits;
        this.warnings = warnings;
    }

    /** Strings beyond the limit are only counted, for the message. */
    void add(int line, String string) {
        if (++count > limits.maxStrings()) {
            return;
        }
        strings.add(string);
        for (int at = 0; at < string.length(); at++) {
            char unit = string.charAt(at);
            if ((unit < ' ' || unit > '~') && !Character.isSurrogate(unit) && !Text.isPrintable(unit)) {
                warnOnce(
                        "invisible",
                        () -> "line " + line + " has the invisible character " + Text.printable(String.valueOf(unit))
                                + ", which counts as a letter");
            }
        }
    }

    void add(int line, String name, String string) {
        add(line, string);
        if (names.size() < strings.size()) {
            names.add(name);
        }
        if (string.isEmpty()) {
            warnOnce(
                    "empty",
                    () -> "the record " + Text.quote(name) + " on line " + line
                            + " has no sequence; empty records are kept, at offset 0");
        }
    }

    /** Only the first of a kind is told: a thousand like it would bury the rest. */
    void warnOnce(String kind, Supplier<String> warning) {
        if (kindsWarned.add(kind)) {
            warnings.add(warning.get());
        }
    }

    void skipTitle(int line, String title) {
        warnOnce(
                "title",
                () -> "line " + line + ", " + Text.quote(title) + ", stands above the first record and was skipped");
    }

    Job toJob() throws Rejection {
        limits.checkStrings(count);
        if (strings.isEmpty()) {
            throw new Rejection(ErrorCode.NO_STRINGS, "the file has no strings");
        }
        return Job.of(strings, 0).withNames(names);
    }
}
