package io.scsk.bench.solver;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Measures the heap that a solve keeps reachable, by forcing collections while it runs. That spoils its timing. */
final class LiveHeap {
    private static final int SAMPLES = 40;

    /** The peak is counted from what was reachable before the solve, so it leaves out the instance. */
    record Sampled(Run run, long peakBytes) {}

    private LiveHeap() {}

    /** Cancels the solve, through the flag that it is given, once it has had the time between the collections. */
    static Sampled sample(Duration time, Function<BooleanSupplier, Run> solve) {
        long before = afterCollection();
        AtomicBoolean cancelled = new AtomicBoolean();
        CompletableFuture<Run> run =
                CompletableFuture.supplyAsync(() -> solve.apply(cancelled::get), task -> new Thread(task).start());
        long peak = before;
        for (int sample = 1; !run.isDone(); sample++) {
            LockSupport.parkNanos(time.toNanos() / SAMPLES);
            peak = Math.max(peak, afterCollection());
            cancelled.set(sample >= SAMPLES);
        }
        return new Sampled(run.join(), peak - before);
    }

    private static long afterCollection() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getCollectionUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
    }
}
