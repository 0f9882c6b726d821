package io.scsk.job;

import io.scsk.problem.Layout;
import io.scsk.solver.Solution;

/**
 * The best superstring that a solve found, and the bound that it proved.
 *
 * @param engine the id of the engine that ran last
 */
public record Answer(Layout layout, int lowerBound, String engine, double solveMillis) {
    public static Answer of(Solution solution) {
        return new Answer(
                solution.layout(),
                solution.lowerBound(),
                solution.engine().id(),
                solution.elapsed().toNanos() / 1e6);
    }

    public int length() {
        return layout.length();
    }
}
