package io.scsk.job;

import io.scsk.solver.Progress;
import java.time.Duration;

/**
 * The numbers in a progress message.
 *
 * @param elapsedMillis solve time so far, over all attempts
 * @param remainingMillis what is left of the time budget
 * @param work elementary steps of the current solve
 */
public record Measures(
        int length,
        int lowerBound,
        long elapsedMillis,
        long remainingMillis,
        long work,
        long workPerSecond,
        long memoryBytes) {

    /** Of a running solve that began with {@code budget} left, after {@code spentEarlier} in other solves. */
    public static Measures of(Progress progress, Duration spentEarlier, Duration budget) {
        long nanos = progress.elapsed().toNanos();
        return new Measures(
                progress.length(),
                progress.lowerBound(),
                spentEarlier.plus(progress.elapsed()).toMillis(),
                Math.max(0, budget.minus(progress.elapsed()).toMillis()),
                progress.work(),
                nanos == 0 ? 0 : (long) (progress.work() * 1e9 / nanos),
                progress.memoryBytes());
    }

    /** Of a solve that has ended. */
    public static Measures of(Answer answer) {
        return new Measures(answer.length(), answer.lowerBound(), Math.round(answer.solveMillis()), 0, 0, 0, 0);
    }
}
