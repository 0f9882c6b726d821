package io.scsk.api;

import io.scsk.api.Submissions.Draft;
import io.scsk.format.JobFile;
import io.scsk.format.ReadOptions;
import io.scsk.job.ErrorCode;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.JobOverrides;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The jobs in a request's body, in its order, checked and ready to write. */
record Upload(List<Draft> drafts, List<String> warnings) {
    static final int MAX_JOBS = 10_000;

    /** The options have the command line's names, and also those of the job's JSON. */
    private static final Map<String, String> ALIASES =
            Map.of("seconds", "time", "memoryMb", "memory", "keepCase", "keep-case");

    static final List<String> PARAMETERS = Stream.of(
                    JobOverrides.NAMES.stream(),
                    ReadOptions.NAMES.stream(),
                    ALIASES.keySet().stream().sorted())
            .flatMap(names -> names)
            .toList();

    static Upload read(InputStream body, Query query, Limits limits) throws IOException, Rejection {
        JobOverrides overrides = JobOverrides.NONE;
        ReadOptions options = ReadOptions.DEFAULTS;
        for (Map.Entry<String, String> parameter : query.values().entrySet()) {
            String name = ALIASES.getOrDefault(parameter.getKey(), parameter.getKey());
            if (!name.equals(parameter.getKey()) && query.values().containsKey(name)) {
                throw new Rejection(ErrorCode.DUPLICATE_FIELD, name + " is also given as " + parameter.getKey());
            }
            if (ReadOptions.NAMES.contains(name)) {
                options = options.with(name, parameter.getValue());
            } else {
                overrides = overrides.with(name, parameter.getValue());
            }
        }
        return of(JobFile.read(body, options, limits), overrides, limits);
    }

    private static Upload of(JobFile file, JobOverrides overrides, Limits limits) throws Rejection {
        if (file.entries().size() > MAX_JOBS) {
            throw new Problem(
                    413,
                    "TOO_MANY_JOBS",
                    "the body has " + file.entries().size() + " jobs; a request may have " + MAX_JOBS);
        }
        List<Draft> drafts = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>(file.warnings());
        Map<String, Draft> byId = new HashMap<>();
        for (JobFile.Entry entry : file.entries()) {
            try {
                Job job = overrides.applyTo(entry.job());
                warnings.addAll(limits.admit(job).warnings());
                Draft draft = draft(job, limits);
                if (!byId.computeIfAbsent(draft.id(), id -> draft).fingerprint().equals(draft.fingerprint())) {
                    throw new Rejection(
                            ErrorCode.INVALID_VALUE, "a different job above has the id " + Text.quote(draft.id()));
                }
                drafts.add(draft);
            } catch (Rejection rejection) {
                throw file.isBatch() ? rejection.at("line " + entry.line()) : rejection;
            }
        }
        return new Upload(drafts, List.copyOf(warnings));
    }

    // The budget stays as it was asked for: the worker lowers it, and says so in the result.
    private static Draft draft(Job job, Limits limits) throws Rejection {
        String id = job.idOr(UUID.randomUUID().toString());
        byte[] json = JobJson.write(job.withId(id));
        limits.checkBytes(json.length);
        return new Draft(id, job.id() != null, json, Submissions.fingerprint(json));
    }
}
