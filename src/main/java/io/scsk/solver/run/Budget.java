package io.scsk.solver.run;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The time, memory and threads of one solve. Code spends it through a {@link Meter}. Thread-safe. */
public final class Budget implements AutoCloseable {
    private static final long REPORT_NANOS = 100_000_000;
    private static final Duration FOREVER = Duration.ofDays(36_500);

    /** All solves in a JVM share this much of the heap, whatever their budgets say. */
    private static final long HEAP_SHARE = Runtime.getRuntime().maxMemory() / 4 * 3;

    private static final AtomicLong HELD_IN_JVM = new AtomicLong();

    private final long start = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final long nanos;
    private final long memoryLimit;
    private final int threads;
    private final BooleanSupplier cancelled;
    private final Consumer<Budget> reporter;
    private final AtomicLong work = new AtomicLong();
    private final AtomicLong held = new AtomicLong();
    private final ReentrantLock reporting = new ReentrantLock();
    private volatile long nextReport;
    private volatile String phase = "overlaps";

    public Budget(Duration time, long memoryLimit, int threads, BooleanSupplier cancelled, Consumer<Budget> reporter) {
        this.nanos = (time.compareTo(FOREVER) > 0 ? FOREVER : time).toNanos();
        this.memoryLimit = memoryLimit;
        this.threads = threads;
        this.cancelled = cancelled;
        this.reporter = reporter;
    }

    public Meter meter() {
        return new Meter(this, null, () -> false);
    }

    public int threads() {
        return threads;
    }

    public long elapsedNanos() {
        return System.nanoTime() - start;
    }

    public long remainingNanos() {
        return nanos - elapsedNanos();
    }

    public long work() {
        return work.get();
    }

    public long heldBytes() {
        return held.get();
    }

    public long freeBytes() {
        return Math.min(memoryLimit - held.get(), HEAP_SHARE - HELD_IN_JVM.get());
    }

    public String phase() {
        return phase;
    }

    public void enter(String phase) {
        this.phase = phase;
        nextReport = 0;
    }

    void check(long steps) {
        work.addAndGet(steps);
        long elapsed = elapsedNanos();
        if (elapsed >= nextReport && reporting.tryLock()) {
            try {
                nextReport = elapsed + REPORT_NANOS;
                reporter.accept(this);
            } finally {
                reporting.unlock();
            }
        }
        if (cancelled.getAsBoolean() || caller.isInterrupted()) {
            throw new Stop(Stop.Reason.CANCELLED);
        }
        if (elapsed >= nanos) {
            throw new Stop(Stop.Reason.TIME);
        }
    }

    void reserve(long bytes) {
        long here = held.addAndGet(bytes);
        long inJvm = HELD_IN_JVM.addAndGet(bytes);
        if (here > memoryLimit || inJvm > HEAP_SHARE) {
            release(bytes);
            throw new Stop(Stop.Reason.MEMORY);
        }
    }

    void release(long bytes) {
        held.addAndGet(-bytes);
        HELD_IN_JVM.addAndGet(-bytes);
    }

    @Override
    public void close() {
        release(held.get());
    }
}
