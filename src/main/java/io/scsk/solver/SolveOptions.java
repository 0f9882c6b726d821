package io.scsk.solver;

import io.scsk.problem.Layout;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The budget and the hooks of one solve. Immutable: each {@code with} method returns a changed copy. */
public final class SolveOptions {
    Engine engine = Engine.AUTO;
    Duration time = Duration.ofSeconds(60);
    long memoryBytes = Runtime.getRuntime().maxMemory() / 2;
    int threads = Runtime.getRuntime().availableProcessors();
    BooleanSupplier cancelled = () -> false;
    Consumer<Progress> listener = progress -> {};

    @Nullable
    Layout earlierLayout;

    int earlierBound;

    private SolveOptions() {}

    /** The {@code auto} engine, 60 seconds, half the heap and every processor. */
    public static SolveOptions defaults() {
        return new SolveOptions();
    }

    public SolveOptions withEngine(Engine engine) {
        return copy(options -> options.engine = engine);
    }

    /** With no time at all, the answer is the strings laid end to end. */
    public SolveOptions withTime(Duration time) {
        require(!time.isNegative(), "the time budget must not be negative, but is " + time);
        return copy(options -> options.time = time);
    }

    /** Limits what the solver allocates, beyond the instance and the answer. It is capped to fit the heap. */
    public SolveOptions withMemoryBytes(long memoryBytes) {
        require(memoryBytes >= 0, "the memory budget must not be negative, but is " + memoryBytes);
        return copy(options -> options.memoryBytes = memoryBytes);
    }

    public SolveOptions withThreads(int threads) {
        require(threads >= 1, "threads must be at least 1, but is " + threads);
        return copy(options -> options.threads = threads);
    }

    /** The flag is polled often, from any of the solver's threads. Interrupting the calling thread also cancels. */
    public SolveOptions withCancellation(BooleanSupplier cancelled) {
        return copy(options -> options.cancelled = cancelled);
    }

    /** The listener is called about ten times a second, from one solver thread at a time. It must not block. */
    public SolveOptions withProgress(Consumer<Progress> listener) {
        return copy(options -> options.listener = listener);
    }

    /**
     * Goes on from an earlier answer to the same instance. The layout is verified. The bound cannot be, so it must
     * come from this solver.
     */
    public SolveOptions withEarlierAnswer(Layout layout, int lowerBound) {
        require(
                lowerBound <= layout.length(),
                "the bound " + lowerBound + " is above the layout's length, " + layout.length());
        return copy(options -> {
            options.earlierLayout = layout;
            options.earlierBound = lowerBound;
        });
    }

    private SolveOptions copy(Consumer<SolveOptions> change) {
        SolveOptions copy = new SolveOptions();
        copy.engine = engine;
        copy.time = time;
        copy.memoryBytes = memoryBytes;
        copy.threads = threads;
        copy.cancelled = cancelled;
        copy.listener = listener;
        copy.earlierLayout = earlierLayout;
        copy.earlierBound = earlierBound;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
