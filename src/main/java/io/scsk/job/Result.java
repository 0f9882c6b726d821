package io.scsk.job;

import io.scsk.solver.Solution;
import io.scsk.solver.StopCause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a job.
 *
 * @param answer present when {@code OPTIMAL} or {@code FEASIBLE}, and when {@code CANCELLED} after a start
 * @param stoppedBy the budget that ran out, when {@code FEASIBLE}
 * @param error present when {@code REJECTED} or {@code FAILED}
 * @param worker null when the job never went through the queue
 */
public record Result(
        String id,
        Status status,
        @Nullable Answer answer,
        @Nullable StopCause stoppedBy,
        @Nullable JobError error,
        @Nullable String worker,
        int attempt,
        List<String> warnings) {
    public Result {
        warnings = List.copyOf(warnings);
    }

    /** A proof outranks a cancellation that came too late to stop it. */
    public static Result of(String id, Solution solution) {
        Answer answer = Answer.of(solution);
        if (solution.isOptimal()) {
            return new Result(id, Status.OPTIMAL, answer, null, null, null, 1, List.of());
        }
        StopCause cause = solution.stoppedBy().orElseThrow();
        return cause == StopCause.CANCELLED
                ? cancelled(id, answer)
                : new Result(id, Status.FEASIBLE, answer, cause, null, null, 1, List.of());
    }

    public static Result cancelled(String id, @Nullable Answer bestSoFar) {
        return new Result(id, Status.CANCELLED, bestSoFar, null, null, null, 1, List.of());
    }

    public static Result rejected(String id, Rejection rejection) {
        return withError(id, Status.REJECTED, rejection.code(), rejection.getMessage());
    }

    public static Result failed(String id, ErrorCode code, String message) {
        return withError(id, Status.FAILED, code, message);
    }

    private static Result withError(String id, Status status, ErrorCode code, String message) {
        return new Result(id, status, null, null, new JobError(code.name(), message), null, 1, List.of());
    }

    public Result by(String worker, int attempt) {
        return new Result(id, status, answer, stoppedBy, error, worker, attempt, warnings);
    }

    /** Replaces the warnings. */
    public Result withWarnings(List<String> warnings) {
        return new Result(id, status, answer, stoppedBy, error, worker, attempt, warnings);
    }

    /** For a job that was solved in several stretches. It changes nothing where there is no answer. */
    public Result withSolveMillis(double solveMillis) {
        Answer timed =
                answer == null ? null : new Answer(answer.layout(), answer.lowerBound(), answer.engine(), solveMillis);
        return new Result(id, status, timed, stoppedBy, error, worker, attempt, warnings);
    }
}
