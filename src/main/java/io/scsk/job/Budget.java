package io.scsk.job;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What a job may spend.
 *
 * @param memoryMb in units of 2^20 bytes; null leaves it to whoever solves the job
 */
public record Budget(double seconds, @Nullable Long memoryMb) {
    public static final Budget DEFAULT = new Budget(60, null);

    /** Thirty years. Longer budgets would overflow a deadline in nanoseconds. */
    static final double FOREVER_SECONDS = 1e9;

    /** An exbibyte. Larger budgets would overflow a count of bytes. */
    static final long ENDLESS_MB = 1L << 40;

    public Duration time() {
        return Duration.ofNanos((long) (Math.min(seconds, FOREVER_SECONDS) * 1e9));
    }
}
