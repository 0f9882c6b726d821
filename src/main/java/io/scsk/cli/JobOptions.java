package io.scsk.cli;

import io.scsk.job.JobOverrides;
import io.scsk.job.Rejection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that override a job's values. They are checked by the same rules as the values in a message. */
final class JobOptions {
    private final Map<String, String> given = new LinkedHashMap<>();

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The job's id. In a batch, each job gets ID, a dash and its line number.")
    @Nullable
    String id;

    @Option(names = "-k", paramLabel = "N", description = "One string may differ in up to N places. Default: 0.")
    void k(String value) {
        given.put("k", value);
    }

    @Option(names = "--time", paramLabel = "SECONDS", description = "The time budget of each job. Default: 60.")
    void time(String value) {
        given.put("time", value);
    }

    @Option(names = "--memory", paramLabel = "MB", description = "The solver's memory budget for each job.")
    void memory(String value) {
        given.put("memory", value);
    }

    @Option(names = "--engine", paramLabel = "NAME", description = "auto (the default), subset-dp or branch-and-bound.")
    void engine(String value) {
        given.put("engine", value);
    }

    @Option(names = "--strict", description = "Refuse a job in which one string lies inside another.")
    void strict(boolean value) {
        given.put("strict", Boolean.toString(value));
    }

    boolean isEmpty() {
        return given.isEmpty() && id == null;
    }

    JobOverrides overrides() throws Rejection {
        JobOverrides overrides = id == null ? JobOverrides.NONE : JobOverrides.NONE.with("id", id);
        for (Map.Entry<String, String> option : given.entrySet()) {
            overrides = overrides.with(option.getKey(), option.getValue());
        }
        return overrides;
    }
}
