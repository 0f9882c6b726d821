package io.scsk.solver.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The shortest answer and the highest lower bound so far. Thread-safe. */
public final class Incumbent {
    private volatile @Nullable Answer answer;
    private volatile int length;
    private volatile int bound;

    /** Starts from the length of a layout that the caller holds, and a bound that the caller has proved. */
    public Incumbent(int length, int bound) {
        this.length = length;
        this.bound = bound;
    }

    public int length() {
        return length;
    }

    public int bound() {
        return Math.min(bound, length);
    }

    /** Like {@link #bound}, but a false proof shows here as a bound above the length. */
    public int provedBound() {
        return bound;
    }

    public boolean isProved() {
        return bound >= length;
    }

    /** Empty until an answer is at least as short as the caller's layout. */
    public Optional<Answer> answer() {
        return Optional.ofNullable(answer);
    }

    public synchronized void offer(Answer candidate) {
        if (candidate.length() < length || (candidate.length() == length && answer == null)) {
            answer = candidate;
            length = candidate.length();
        }
    }

    /** Records a proof that every superstring shorter than the present one has at least this length. */
    public synchronized void raiseBound(int proved) {
        bound = Math.max(bound, Math.min(proved, length));
    }
}
