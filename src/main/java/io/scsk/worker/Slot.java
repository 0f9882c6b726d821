package io.scsk.worker;

import io.scsk.queue.Lane;
import io.scsk.queue.Lease;
import io.scsk.queue.LeaseSource;
import io.scsk.queue.QueueException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One solver slot. Its own thread takes a lease and keeps it alive, while a second thread solves and publishes. */
final class Slot {
    private static final Duration RENEW_EVERY = Duration.ofSeconds(1);
    private static final Duration PAUSE_FOR_SUSPECT = Duration.ofSeconds(20);
    private static final String SUBJECT = "Taking long jobs";

    private final WorkerParts parts;
    private final LeaseSource leases;
    private final FullSolve fullSolve;
    private final Troubles troubles;
    private final ExecutorService solver;
    private final Thread thread;
    private final Watchdog.Watch solverWatch;
    private volatile boolean busy;

    /** Starts the slot. */
    Slot(String name, WorkerParts parts, LeaseSource leases, FullSolve fullSolve, Health health) {
        this.parts = parts;
        this.leases = leases;
        this.fullSolve = fullSolve;
        this.troubles = health.troubles();
        this.solver = Executors.newSingleThreadExecutor(Threads.named(name + "-solver"));
        this.solverWatch = health.watchdog().watch(Lane.LONG, name + "-solver");
        solverWatch.rest();
        this.thread = health.watchdog().start(Lane.LONG, name, this::run);
    }

    Thread thread() {
        return thread;
    }

    void stopTaking() {
        leases.stopTaking();
    }

    boolean isBusy() {
        return busy;
    }

    private void run(Watchdog.Watch watch) throws InterruptedException {
        boolean failing = false;
        try {
            while (!parts.drain().hasBegun()) {
                // After a failure only briefly, so that readiness soon learns that it is over.
                Duration wait = failing ? RENEW_EVERY : parts.settings().stuckAfter();
                watch.expectWithin(wait);
                try {
                    Lease lease = leases.take(wait).orElse(null);
                    failing = false;
                    troubles.clear(SUBJECT);
                    if (lease != null) {
                        serve(lease, watch);
                    }
                } catch (QueueException e) {
                    failing = true;
                    troubles.report(SUBJECT, e.getMessage());
                    Thread.sleep(RENEW_EVERY.toMillis());
                }
            }
        } finally {
            leases.leave();
            solver.shutdownNow();
        }
    }

    private void serve(Lease lease, Watchdog.Watch watch) throws InterruptedException {
        parts.metrics().taken(Lane.LONG, lease);
        setBusy(true);
        CompletableFuture<Outcome> decided = CompletableFuture.supplyAsync(() -> decide(lease), solver);
        CompletableFuture<Boolean> published = decided.thenComposeAsync(this::publish, solver);
        // A lost lease stops the solver. What it has handed to the outbox by then is still written.
        while (!isDoneWithin(published, RENEW_EVERY) && (lease.isHeld() || !decided.isDone())) {
            watch.beat();
            lease.renew();
        }
        if (published.getNow(false)) {
            lease.accept();
        }
        if (!lease.isHeld()) {
            parts.metrics().leaseLost();
        }
        setBusy(false);
        if (decided.join() instanceof Outcome.Queued queued && queued.reason() == Outcome.Reason.ANOTHER_SUSPECT_RUNS) {
            pauseForSuspect(watch);
        }
    }

    private Outcome decide(Lease lease) {
        try {
            return fullSolve.decide(lease, solverWatch);
        } finally {
            solverWatch.rest();
        }
    }

    private CompletableFuture<Boolean> publish(Outcome outcome) {
        CompletableFuture<Boolean> published = parts.outbox().publish(Lane.LONG, outcome);
        parts.outbox().hurry();
        return published;
    }

    // Or this slot would take the same job and write it again, as fast as it can.
    private void pauseForSuspect(Watchdog.Watch watch) throws InterruptedException {
        long until = System.nanoTime() + PAUSE_FOR_SUSPECT.toNanos();
        while (fullSolve.isRunningSuspect() && !parts.drain().hasBegun() && System.nanoTime() - until < 0) {
            watch.beat();
            Thread.sleep(200);
        }
    }

    private void setBusy(boolean now) {
        busy = now;
        parts.metrics().slotBusy(now);
    }

    private static boolean isDoneWithin(CompletableFuture<?> work, Duration time) throws InterruptedException {
        try {
            work.get(time.toMillis(), TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw new IllegalStateException("an outcome could not be published", e);
        }
    }
}
