package io.scsk.solver;

import java.time.Duration;

/**
 * The state of a running solve.
 *
 * @param phase what the solver is doing, for display; the names may change
 * @param length the length of the best superstring so far
 * @param lowerBound no superstring is shorter than this
 * @param work elementary steps done so far
 * @param memoryBytes the part of the memory budget that is in use
 */
public record Progress(String phase, int length, int lowerBound, Duration elapsed, long work, long memoryBytes) {}
