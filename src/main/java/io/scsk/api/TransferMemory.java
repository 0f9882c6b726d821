package io.scsk.api;

import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Shares half of the heap among the bodies that are on their way in or out, so that a crowd of large ones queues. */
final class TransferMemory {
    /** A body is held as bytes, as text, as strings, and as the record that is written. */
    private static final int COPIES = 8;

    private static final int WAIT_SECONDS = 20;

    private final int totalKb = (int) Math.min(Runtime.getRuntime().maxMemory() / 2 / 1024, Integer.MAX_VALUE);
    // Not fair: a small request passes a large one that is waiting.
    private final Semaphore freeKb = new Semaphore(totalKb);

    /** Waits for room for a body of this size, and runs the work. The room is held until the response is out too. */
    <T, E extends Exception> T withRoom(long bytes, RoutingContext request, Work<T, E> work) throws E {
        // Even the largest body leaves a quarter for the small ones.
        int kb = (int) Math.min(bytes * COPIES / 1024, totalKb * 3L / 4);
        acquire(kb);
        // A client that hangs up ends the response before the work; whichever ends last gives the room back.
        AtomicBoolean otherEnded = new AtomicBoolean();
        Runnable ended = () -> {
            if (otherEnded.getAndSet(true)) {
                freeKb.release(kb);
            }
        };
        try {
            Gate.responseEnd(request).onComplete(unused -> ended.run());
            return work.run();
        } finally {
            ended.run();
        }
    }

    interface Work<T, E extends Exception> {
        T run() throws E;
    }

    private void acquire(int kb) {
        try {
            if (!freeKb.tryAcquire(kb, WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw Problem.busy();
            }
        } catch (InterruptedException e) {
            throw Problem.interrupted();
        }
    }
}
