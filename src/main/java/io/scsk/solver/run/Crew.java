package io.scsk.solver.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs work on the budget's threads. The first failure calls the others off, and is thrown once all have ended. */
public final class Crew {
    private static final int ITEMS_PER_THREAD = 8;

    private Crew() {}

    /** Runs the same loop on each of {@code threads} threads, of which the caller is one. */
    public static void run(Meter meter, int threads, Consumer<Meter> loop) {
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Runnable member = () -> {
            try (Meter own = meter.fork(() -> failure.get() != null)) {
                loop.accept(own);
            } catch (RuntimeException | Error e) {
                // A fault must not hide behind another thread's ordinary stop.
                failure.updateAndGet(
                        first -> first == null || (first instanceof Stop && !(e instanceof Stop)) ? e : first);
            }
        };
        List<Thread> helpers = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            Thread helper = new Thread(member, "scsk-solver-" + i);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        member.run();
        helpers.forEach(Crew::join);
        Throwable first = failure.get();
        if (first instanceof RuntimeException exception) {
            throw exception;
        }
        if (first instanceof Error error) {
            throw error;
        }
    }

    /** Runs {@code item} for each index below {@code count}, in any order. A few are not worth a thread. */
    public static void forEach(Meter meter, int count, ObjIntConsumer<Meter> item) {
        int threads = Math.min(meter.budget().threads(), count / ITEMS_PER_THREAD);
        if (threads <= 1) {
            for (int i = 0; i < count; i++) {
                item.accept(meter, i);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        run(meter, threads, own -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                item.accept(own, i);
            }
        });
    }

    // Helpers watch the caller's interrupt flag, so it must stay set while they wind down.
    private static void join(Thread helper) {
        while (helper.isAlive()) {
            try {
                helper.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                Thread.onSpinWait();
            }
        }
    }
}
