package io.scsk.solver.run;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One activity's account with the {@link Budget}. Loops {@link #tick} it, and memory is reserved before it is
 * allocated; either may throw {@link Stop}. Closing it gives the memory back. For one thread at a time.
 */
public final class Meter implements AutoCloseable {
    /** A step takes a few nanoseconds, so the clock is read every few dozen microseconds. */
    private static final long STEPS_PER_CHECK = 8192;

    private final Budget budget;
    private final @Nullable Meter parent;
    private final BooleanSupplier calledOff;
    private BooleanSupplier exhausted = () -> false;
    private long steps;
    private long checkedSteps;
    private long held;

    Meter(Budget budget, @Nullable Meter parent, BooleanSupplier calledOff) {
        this.budget = budget;
        this.parent = parent;
        this.calledOff = calledOff;
    }

    /** A meter for memory with a shorter life. Its steps count as this one's. */
    public Meter scope() {
        return new Meter(budget, parent == null ? this : parent, calledOff);
    }

    /** A meter for another thread or task, which also stops once {@code calledOff} is true. */
    public Meter fork(BooleanSupplier calledOff) {
        return new Meter(budget, null, () -> calledOff.getAsBoolean() || this.calledOff.getAsBoolean());
    }

    /**
     * Runs work on a meter of its own until it, and anything that it does on this meter, have taken about this many
     * steps. Only its own ticks can end it. Returns whether it finished.
     */
    public boolean within(long allowed, Consumer<Meter> work) {
        Meter own = fork(() -> false);
        long until = steps() + allowed;
        own.exhausted = () -> steps() + own.steps > until;
        try (own) {
            work.accept(own);
            return true;
        } catch (Stop stop) {
            if (stop.reason() == Stop.Reason.CALLED_OFF && own.exhausted.getAsBoolean()) {
                return false;
            }
            throw stop;
        } finally {
            // Only counted: a tick here could throw over the work's own exception.
            (parent == null ? this : parent).steps += own.steps - own.checkedSteps;
        }
    }

    public Budget budget() {
        return budget;
    }

    public void tick(long count) {
        Meter counter = parent == null ? this : parent;
        counter.steps += count;
        if (counter.steps - counter.checkedSteps >= STEPS_PER_CHECK) {
            counter.check();
        }
    }

    /** Looks at the clock and the flags now. */
    public void check() {
        long fresh = steps - checkedSteps;
        checkedSteps = steps;
        budget.check(fresh);
        if (calledOff.getAsBoolean() || exhausted.getAsBoolean()) {
            throw new Stop(Stop.Reason.CALLED_OFF);
        }
    }

    public long steps() {
        return parent == null ? steps : parent.steps;
    }

    public void reserve(long bytes) {
        budget.reserve(bytes);
        held += bytes;
    }

    /** Makes the reservation at least this large, for a structure that grows and has the meter to itself. */
    public void reserveAtLeast(long bytes) {
        if (bytes > held) {
            reserve(bytes - held);
        }
    }

    public int[] ints(int size) {
        reserve(16 + 4L * size);
        tick(size >> 2);
        return new int[size];
    }

    public long[] longs(int size) {
        reserve(16 + 8L * size);
        tick(size >> 1);
        return new long[size];
    }

    @Override
    public void close() {
        budget.release(held);
        held = 0;
    }
}
