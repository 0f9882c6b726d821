package io.scsk.solver;

import io.scsk.problem.Layout;
import java.time.Duration;
import java.util.Optional;

/**
 * A verified answer.
 *
 * @param lowerBound no superstring is shorter than this
 * @param stoppedBy empty exactly when the answer is proved optimal
 * @param engine the engine that ran last, never {@link Engine#AUTO}
 */
public record Solution(Layout layout, int lowerBound, Optional<StopCause> stoppedBy, Engine engine, Duration elapsed) {
    public boolean isOptimal() {
        return lowerBound == layout.length();
    }
}
