package io.scsk.job;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a job stands. It carries no superstring, so it is always small.
 *
 * @param phase for display; the names may change
 * @param measures null until the job has a first answer
 */
public record JobProgress(
        String id,
        State state,
        String phase,
        @Nullable Measures measures,
        @Nullable String worker,
        int attempt,
        Instant time) {
    public enum State {
        QUEUED,
        RUNNING,
        DONE
    }
}
