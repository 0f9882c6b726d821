package io.scsk.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.scsk.api.JobEntry.Outcome;
import io.scsk.api.JobEntry.Report;
import io.scsk.api.JobEntry.Shape;
import io.scsk.api.JobEntry.Submission;
import io.scsk.job.JobError;
import io.scsk.job.JobProgress.State;
import io.scsk.job.Measures;
import io.scsk.job.Status;
import io.scsk.solver.StopCause;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A job as the routes show it. The parts lie flat in the JSON, and a job has either a run or an end. */
record JobStatus(
        String id,
        State state,
        boolean cancelRequested,
        @Nullable Instant submittedAt,
        @Nullable String engine,
        @JsonUnwrapped @Nullable Size size,
        @JsonUnwrapped @Nullable Run run,
        @JsonUnwrapped @Nullable End end) {

    record Size(int stringCount, long letters, int k, double budgetSeconds) {}

    record Run(
            String phase,
            @JsonUnwrapped @Nullable Measures measures,
            @Nullable String worker,
            int attempt) {}

    record End(
            Status status,
            Instant finishedAt,
            @JsonUnwrapped @Nullable Best best,
            @Nullable StopCause stoppedBy,
            @Nullable JobError error,
            @Nullable String worker,
            int attempt) {}

    record Best(int length, int lowerBound, double solveMillis) {}

    static JobStatus of(JobEntry entry) {
        Submission submission = entry.submission();
        Shape shape = submission == null ? null : submission.shape();
        Outcome outcome = entry.outcome();
        Report report = outcome == null ? entry.report() : null;
        String engineAsked = shape == null ? null : shape.engine();
        return new JobStatus(
                entry.id(),
                entry.stage().state(),
                entry.cancellation() != null,
                submission == null ? null : Instant.ofEpochMilli(submission.at().time()),
                outcome == null || outcome.score() == null
                        ? engineAsked
                        : outcome.score().engine(),
                shape == null ? null : new Size(shape.strings(), shape.letters(), shape.k(), shape.seconds()),
                report == null ? null : new Run(report.phase(), report.measures(), report.worker(), report.attempt()),
                outcome == null ? null : end(outcome));
    }

    private static End end(Outcome outcome) {
        JobEntry.Score score = outcome.score();
        return new End(
                outcome.status(),
                Instant.ofEpochMilli(outcome.at().time()),
                score == null ? null : new Best(score.length(), score.lowerBound(), score.solveMillis()),
                outcome.stoppedBy(),
                outcome.error(),
                outcome.worker(),
                outcome.attempt());
    }
}
