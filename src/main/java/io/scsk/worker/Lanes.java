package io.scsk.worker;

import io.scsk.queue.GroupLeases;
import io.scsk.queue.Lane;
import io.scsk.queue.LeaseSource;
import io.scsk.queue.QueueAdmin;
import io.scsk.queue.ShareLeases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The running threads of both lanes, and the order in which they stop. */
final class Lanes {
    private static final Duration LEAVE_TIME = Duration.ofSeconds(2);
    private static final Duration HAND_BACK_TIME = Duration.ofSeconds(7);

    private final WorkerParts parts;
    private final GroupLeases intakeLeases;
    private final @Nullable GroupLeases ordinaryLongLeases;
    private final List<Thread> intakeThreads = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();

    /** Starts taking jobs. */
    Lanes(WorkerParts parts, Channels channels, QueueAdmin admin, Health health) {
        this.parts = parts;
        WorkerSettings settings = parts.settings();
        Capacity capacity = settings.capacity();
        Watchdog watchdog = health.watchdog();

        intakeLeases = channels.open(Lane.INTAKE, watchdog);
        Intake intake = new Intake(parts, intakeLeases);
        for (int number = 1; number <= capacity.intakeThreads(); number++) {
            intakeThreads.add(watchdog.start(Lane.INTAKE, "scsk-intake-" + number, intake::run));
        }

        boolean isOrdinary = capacity.slots() > 0 && !settings.queue().shareGroups();
        ordinaryLongLeases = isOrdinary ? channels.open(Lane.LONG, watchdog) : null;
        Semaphore turnToAsk = new Semaphore(1);
        FullSolve fullSolve = new FullSolve(parts);
        for (int number = 1; number <= capacity.slots(); number++) {
            LeaseSource leases = ordinaryLongLeases != null
                    ? ordinaryLongLeases
                    : new ShareLeases(settings.queue(), settings.clientId("slot-" + number), turnToAsk);
            slots.add(new Slot("scsk-slot-" + number, parts, leases, fullSolve, health));
        }

        TopicPartition first = new TopicPartition(settings.queue().topics().jobs(), 0);
        Threads.start("scsk-sweep", new CancellationSweep(parts, admin, () -> intakeLeases.owns(first))::run);
    }

    /** Returns when every job is finished or handed back, or when Kafka has had its time to confirm that. */
    void drain() throws InterruptedException {
        long graceEnd = System.nanoTime() + parts.settings().gracePeriod().toNanos();
        intakeLeases.stopTaking();
        slots.forEach(Slot::stopTaking);
        // The intake's partitions go to other workers at once, while the slots run on.
        Thread intakeLeaving = Threads.start("scsk-intake-leaving", () -> {
            Threads.join(intakeThreads, graceEnd + LEAVE_TIME.toNanos());
            intakeLeases.close();
        });
        List<Thread> all = new ArrayList<>(List.of(intakeLeaving));
        slots.forEach(slot -> all.add(slot.thread()));

        // An idle slot's last fetch would catch a job that is handed back, and cost it a delivery.
        List<Thread> idle =
                slots.stream().filter(slot -> !slot.isBusy()).map(Slot::thread).toList();
        Threads.join(idle, System.nanoTime() + LEAVE_TIME.toNanos());
        Threads.join(all, graceEnd);
        parts.drain().endGrace();

        long deadline = System.nanoTime() + HAND_BACK_TIME.toNanos();
        Threads.join(all, deadline);
        if (ordinaryLongLeases != null) {
            Thread longLeaving = Threads.start("scsk-long-leaving", ordinaryLongLeases::close);
            Threads.join(List.of(longLeaving), deadline + LEAVE_TIME.toNanos());
        }
    }
}
