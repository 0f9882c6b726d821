package io.scsk.cli;

import io.scsk.format.JobFile;
import io.scsk.format.ReadOptions;
import io.scsk.job.Job;
import io.scsk.job.JobOverrides;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.Text;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The jobs of a command's FILE, with the command's options applied and an id for each. */
final class Input {
    private static final int MAX_STEM_CHARS = 60;

    /** A job, or the result that rejects it. */
    sealed interface Item {}

    record Ready(String id, Job job) implements Item {}

    record Refused(Result result) implements Item {}

    private final List<JobFile.Entry> entries;
    private final List<String> warnings;
    private final JobOverrides overrides;
    private final @Nullable String givenId;
    private final String defaultId;

    private record Unreadable(int line, Rejection rejection) implements JobFile.Entry {
        @Override
        public Job job() throws Rejection {
            throw rejection;
        }
    }

    private Input(JobFile file, JobOverrides overrides, @Nullable String givenId, String defaultId) {
        this.entries = file.entries();
        this.warnings = file.warnings();
        this.overrides = overrides;
        this.givenId = givenId;
        this.defaultId = defaultId;
    }

    /**
     * Reads the file. One that cannot be understood counts as a single rejected job.
     *
     * @param idSuffix follows the file's name in the id of a job that has none
     * @throws Rejection if an option is bad
     */
    static Input read(String path, JobOptions jobOptions, FileOptions fileOptions, String idSuffix, Terminal terminal)
            throws Rejection {
        JobOverrides overrides = jobOptions.overrides();
        JobFile file = readFile(path, fileOptions.readOptions(), terminal);
        file.warnings().forEach(terminal::warn);
        return new Input(file, overrides, jobOptions.id, stemOf(path) + idSuffix);
    }

    private static JobFile readFile(String path, ReadOptions options, Terminal terminal) {
        // A buffer in between keeps Java 17 from seeking in what may be a pipe.
        try (InputStream in = new BufferedInputStream(path.equals("-") ? terminal.in() : new FileInputStream(path))) {
            return JobFile.read(in, options, Limits.NONE);
        } catch (Rejection rejection) {
            return new JobFile(List.of(new Unreadable(1, rejection)), List.of());
        } catch (FileNotFoundException e) {
            throw Exit.badInput("cannot open " + e.getMessage());
        } catch (IOException e) {
            throw Exit.failure("cannot read " + Text.quote(path) + ": " + e.getMessage());
        }
    }

    private static String stemOf(String path) {
        String name = new File(path).getName();
        String stem = name.indexOf('.') > 0 ? name.substring(0, name.indexOf('.')) : name;
        return stem.length() <= MAX_STEM_CHARS && !stem.startsWith("-") && Job.isValidId(stem) ? stem : "job";
    }

    int size() {
        return entries.size();
    }

    boolean isBatch() {
        return entries.size() > 1;
    }

    /** Parses the job anew on each call, from any thread, so a batch is never held parsed as a whole. */
    Item get(int index) {
        JobFile.Entry entry = entries.get(index);
        try {
            Job job = entry.job();
            String id = idOf(entry, job.id());
            return new Ready(id, overrides.applyTo(job).withId(id));
        } catch (Rejection rejection) {
            return new Refused(reject(index, idOf(entry, rejection.jobId().orElse(null)), rejection));
        }
    }

    Result reject(int index, String id, Rejection rejection) {
        return Result.rejected(
                id, isBatch() ? rejection.at("line " + entries.get(index).line()) : rejection);
    }

    /** What reading had to guess, for the {@code warnings} of a result in JSON. */
    List<String> warnings() {
        return warnings;
    }

    private String idOf(JobFile.Entry entry, @Nullable String own) {
        if (givenId == null && own != null) {
            return own;
        }
        return (givenId == null ? defaultId : givenId) + (isBatch() ? "-" + entry.line() : "");
    }
}
