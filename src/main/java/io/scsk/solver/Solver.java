package io.scsk.solver;

import io.scsk.problem.Instance;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.run.Budget;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Stop;
import io.scsk.solver.run.Words;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;

/** Finds the shortest string that holds every string of an instance, one of them with up to K mismatches. */
public final class Solver {
    private Solver() {}

    /**
     * Returns the best superstring found within the budget, verified, with a true lower bound. Solves are independent,
     * and may run side by side.
     *
     * @throws IllegalArgumentException if the options hold an earlier answer that does not fit the instance
     */
    public static Solution solve(Instance instance, SolveOptions options) {
        return new Solve(instance, options).run();
    }

    /**
     * Finds a pair that breaks the rule that no string lies inside another, in time linear in the letters.
     *
     * @throws IllegalStateException if the heap has no room for about 25 bytes a letter, or the thread is interrupted
     */
    public static Optional<Containment> findContainment(Instance instance) {
        try (Budget budget =
                new Budget(ChronoUnit.FOREVER.getDuration(), Long.MAX_VALUE, 1, () -> false, state -> {})) {
            Meter meter = budget.meter();
            Words words = new Words(instance, meter);
            int[][] entries = new int[instance.size()][];
            Arrays.setAll(entries, entry -> words.letters(words.wordOf(entry)));
            PlainProblem problem = new PlainProblem(entries, meter);
            for (int entry = 0; entry < entries.length; entry++) {
                if (entries[entry].length == 0 && entries.length > 1) {
                    return Optional.of(new Containment(entry, entry == 0 ? 1 : 0));
                }
                if (problem.hostOf(entry) != PlainProblem.NONE) {
                    return Optional.of(new Containment(entry, problem.hostOf(entry)));
                }
            }
            return Optional.empty();
        } catch (Stop stop) {
            throw new IllegalStateException(
                    "the search for a string inside another was stopped: " + stop.reason(), stop);
        }
    }
}
