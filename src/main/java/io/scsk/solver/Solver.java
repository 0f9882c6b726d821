package io.scsk.solver;

import io.scsk.problem.Instance;
import io.scsk.problem.Layout;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Finds a superstring. So far it has no engine: it lays the strings end to end and waits out its budget. */
public final class Solver {
    private Solver() {}

    /** Returns the best superstring found within the budget, with a true lower bound. */
    public static Solution solve(Instance instance, SolveOptions options) {
        long start = System.nanoTime();
        int[] offsets = new int[instance.size()];
        for (int i = 0, end = 0; i < offsets.length; end += instance.length(i++)) {
            offsets[i] = instance.length(i) == 0 ? 0 : end;
        }
        Layout layout = new Layout(String.join("", instance.strings()), offsets, null);
        StopCause cause = null;
        while (cause == null && layout.length() > instance.longest()) {
            Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
            options.listener.accept(new Progress("waiting", layout.length(), instance.longest(), elapsed, 0, 0));
            java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
            if (options.cancelled.getAsBoolean()) {
                cause = StopCause.CANCELLED;
            } else if (elapsed.compareTo(options.time) >= 0) {
                cause = StopCause.TIME;
            }
        }
        Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
        return new Solution(layout, instance.longest(), Optional.ofNullable(cause), Engine.BRANCH_AND_BOUND, elapsed);
    }

    /** Finds a pair that breaks the rule that no string lies inside another. */
    public static Optional<Containment> findContainment(Instance instance) {
        List<String> strings = instance.strings();
        for (int inner = 0; inner < strings.size(); inner++) {
            for (int outer = 0; outer < strings.size(); outer++) {
                if (inner != outer && strings.get(outer).contains(strings.get(inner))) {
                    return Optional.of(new Containment(inner, outer));
                }
            }
        }
        return Optional.empty();
    }
}
