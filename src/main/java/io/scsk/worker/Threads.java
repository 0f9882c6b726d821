package io.scsk.worker;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** The worker's threads are daemons: one that hangs must not keep a stopped process alive. */
final class Threads {
    /** Work that ends early when its thread is interrupted. */
    interface Body {
        void run() throws InterruptedException;
    }

    private Threads() {}

    static ThreadFactory named(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    static Thread start(String name, Body body) {
        Thread thread = named(name).newThread(() -> {
            try {
                body.run();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        thread.start();
        return thread;
    }

    /** Waits for the threads to end, but not past a value of {@link System#nanoTime}. */
    static void join(Iterable<Thread> threads, long deadline) throws InterruptedException {
        for (Thread thread : threads) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
        }
    }
}
