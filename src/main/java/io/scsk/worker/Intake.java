package io.scsk.worker;

import io.scsk.queue.GroupLeases;
import io.scsk.queue.Lane;
import io.scsk.queue.Lease;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The intake lane's loop, run by each of its threads. It goes on to the next record while Kafka confirms the last. */
final class Intake {
    private static final Duration WAIT = Duration.ofMillis(200);

    /** Records between their start and their confirmation may fill this many units: 2,048 small ones, or 32 MiB. */
    private static final int ROOM = 2_048;

    private static final int UNIT_BYTES = 16 << 10;

    private final WorkerParts parts;
    private final GroupLeases leases;
    private final FirstTry firstTry;
    private final Semaphore room = new Semaphore(ROOM, true);
    private volatile @Nullable Throwable lateFault;

    Intake(WorkerParts parts, GroupLeases leases) {
        this.parts = parts;
        this.leases = leases;
        this.firstTry = new FirstTry(parts);
    }

    void run(Watchdog.Watch watch) throws InterruptedException {
        while (!parts.drain().hasBegun()) {
            if (lateFault != null) {
                throw new IllegalStateException("an outcome could not be published", lateFault);
            }
            watch.beat();
            Lease lease = leases.take(WAIT).orElse(null);
            if (lease != null) {
                serve(lease, watch);
                if (!leases.hasOneReady()) {
                    parts.outbox().hurry();
                }
            }
        }
    }

    private void serve(Lease lease, Watchdog.Watch watch) throws InterruptedException {
        int units = Math.min(ROOM, 1 + lease.record().serializedValueSize() / UNIT_BYTES);
        while (!room.tryAcquire(units, 1, TimeUnit.SECONDS)) {
            watch.beat();
        }
        parts.metrics().taken(Lane.INTAKE, lease);
        watch.expectWithin(parts.settings().firstTry().multipliedBy(FirstTry.MOST_TRIES));
        var unused = parts.outbox().publish(Lane.INTAKE, firstTry.decide(lease)).whenComplete((settled, fault) -> {
            room.release(units);
            if (fault != null) {
                // The record would hold back its partition's commits for good. Only a restart frees it.
                lateFault = fault;
            } else if (settled) {
                lease.accept();
            }
        });
    }
}
