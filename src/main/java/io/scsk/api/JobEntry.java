package io.scsk.api;

import io.scsk.job.Answer;
import io.scsk.job.Job;
import io.scsk.job.JobError;
import io.scsk.job.JobProgress;
import io.scsk.job.Measures;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.solver.StopCause;
import java.time.Duration;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the topics say about one id: a few numbers from each record, and where the record lies. The topics are read
 * in no particular order, so any part may be missing, and the entry does not depend on that order.
 */
record JobEntry(
        String id,
        @Nullable Submission submission,
        @Nullable Outcome outcome,
        @Nullable Report report,
        @Nullable Claim claim,
        @Nullable Position cancellation) {
    /** Well over the time in which a claimed job is either written or given up. */
    static final Duration CLAIM_LIFETIME = Duration.ofMinutes(1);

    /** The first job with this id. One that could not be read has no shape. */
    record Submission(
            Position at, String fingerprint, @Nullable Shape shape) {}

    record Shape(int strings, long letters, int k, String engine, double seconds) {
        static Shape of(Job job) {
            long letters = job.strings().stream()
                    .mapToLong(string -> string.codePointCount(0, string.length()))
                    .sum();
            return new Shape(
                    job.strings().size(),
                    letters,
                    job.k(),
                    job.engine().id(),
                    job.budget().seconds());
        }
    }

    /** The first result, less its layout. */
    record Outcome(
            Position at,
            Status status,
            @Nullable Score score,
            @Nullable StopCause stoppedBy,
            @Nullable JobError error,
            @Nullable String worker,
            int attempt) {
        static Outcome of(Position at, Result result) {
            Answer answer = result.answer();
            Score score = answer == null
                    ? null
                    : new Score(answer.length(), answer.lowerBound(), answer.engine(), answer.solveMillis());
            return new Outcome(
                    at, result.status(), score, result.stoppedBy(), result.error(), result.worker(), result.attempt());
        }
    }

    record Score(int length, int lowerBound, String engine, double solveMillis) {}

    /** The latest progress message; a job that is running in the long lane is in a slot. */
    record Report(
            Position at,
            boolean running,
            boolean inSlot,
            String phase,
            @Nullable Measures measures,
            @Nullable String worker,
            int attempt) {
        static Report of(Position at, JobProgress progress, boolean longLane) {
            boolean running = progress.state() == JobProgress.State.RUNNING;
            return new Report(
                    at,
                    running,
                    running && longLane,
                    progress.phase(),
                    progress.measures(),
                    progress.worker(),
                    progress.attempt());
        }
    }

    /** A replica's announcement that it is about to write the job with this fingerprint; see {@link Submissions}. */
    record Claim(Position at, String fingerprint) {}

    static JobEntry blank(String id) {
        return new JobEntry(id, null, null, null, null, null);
    }

    JobEntry with(Submission next) {
        boolean first = submission == null || next.at().precedes(submission.at());
        return first ? new JobEntry(id, next, outcome, report, claim, cancellation) : this;
    }

    JobEntry with(Outcome next) {
        boolean first = outcome == null || next.at().precedes(outcome.at());
        return first ? new JobEntry(id, submission, next, report, claim, cancellation) : this;
    }

    JobEntry with(Report next) {
        boolean latest = report == null || report.at().precedes(next.at());
        return latest ? new JobEntry(id, submission, outcome, next, claim, cancellation) : this;
    }

    /** A claim stands against other jobs for its lifetime, and the same job renews it. */
    JobEntry with(Claim next) {
        boolean stands = claim == null
                || claim.fingerprint().equals(next.fingerprint())
                || next.at().time() - claim.at().time() > CLAIM_LIFETIME.toMillis();
        return stands ? new JobEntry(id, submission, outcome, report, next, cancellation) : this;
    }

    JobEntry cancelledAt(Position at) {
        return new JobEntry(id, submission, outcome, report, claim, at);
    }

    /** Without the parts whose records Kafka has deleted. */
    JobEntry retaining(BiPredicate<Source, Position> kept) {
        return new JobEntry(
                id,
                submission != null && kept.test(Source.JOBS, submission.at()) ? submission : null,
                outcome != null && kept.test(Source.RESULTS, outcome.at()) ? outcome : null,
                report != null && kept.test(Source.PROGRESS, report.at()) ? report : null,
                claim != null && kept.test(Source.PROGRESS, claim.at()) ? claim : null,
                cancellation != null && kept.test(Source.CONTROL, cancellation) ? cancellation : null);
    }

    /** Whether there is a job to show. Progress, a claim or a cancellation alone does not make one. */
    boolean exists() {
        return submission != null || outcome != null;
    }

    /** The time by which the list of jobs is ordered. */
    long listedAt() {
        if (submission != null) {
            return submission.at().time();
        }
        return outcome == null ? 0 : outcome.at().time();
    }

    Stage stage() {
        if (outcome != null) {
            return Stage.of(outcome.status());
        }
        return report != null && report.running() ? Stage.RUNNING : Stage.QUEUED;
    }
}
