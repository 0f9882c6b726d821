package io.scsk.worker;

import io.scsk.queue.ConnectorChannel;
import io.scsk.queue.Lane;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a lane has stopped. Each thread says when it will next report, so a long job is never late. Lateness
 * counts only while Kafka answers, so an outage is not mistaken for a hang.
 */
final class Watchdog {
    private static final Logger LOG = Logger.getLogger(Watchdog.class);

    /** A thread's work, which reports to its watch. */
    interface WatchedBody {
        void run(Watch watch) throws InterruptedException;
    }

    /** One thread's promise to report again. */
    static final class Watch {
        private static final Duration LONGEST = Duration.ofDays(36_500);

        private volatile long dueAt = System.nanoTime();
        private volatile @Nullable Throwable death;

        void beat() {
            dueAt = System.nanoTime();
        }

        void expectWithin(Duration time) {
            dueAt = System.nanoTime() + time.toNanos();
        }

        void rest() {
            expectWithin(LONGEST);
        }
    }

    private record Check(Lane lane, Supplier<Optional<String>> fault) {}

    private final List<Check> checks = new CopyOnWriteArrayList<>();
    private final Duration stuckAfter;
    private final Supplier<Duration> kafkaUpFor;

    Watchdog(Duration stuckAfter, Supplier<Duration> kafkaUpFor) {
        this.stuckAfter = stuckAfter;
        this.kafkaUpFor = kafkaUpFor;
    }

    Thread start(Lane lane, String name, WatchedBody body) {
        Watch watch = watch(lane, name);
        return Threads.start(name, () -> {
            try {
                body.run(watch);
                watch.rest();
            } catch (RuntimeException | Error e) {
                watch.death = e;
                LOG.errorf(e, "The thread %s died", name);
            }
        });
    }

    Watch watch(Lane lane, String name) {
        Watch watch = new Watch();
        checks.add(new Check(
                lane,
                () -> Optional.ofNullable(watch.death)
                        .map(death -> name + " died of " + death.getClass().getName())
                        .or(() -> lateness(name, Duration.ofNanos(System.nanoTime() - watch.dueAt)))));
        return watch;
    }

    void watch(Lane lane, ConnectorChannel channel) {
        checks.add(new Check(lane, () -> channel.failure().or(() -> lateness("its consumer", channel.stalledFor()))));
    }

    private Optional<String> lateness(String name, Duration late) {
        boolean stuck = late.compareTo(stuckAfter) > 0 && kafkaUpFor.get().compareTo(stuckAfter) > 0;
        return stuck ? Optional.of(name + " is " + late.toSeconds() + " s late") : Optional.empty();
    }

    /** Why the lane counts as stopped, if it does. */
    Optional<String> fault(Lane lane) {
        return checks.stream()
                .filter(check -> check.lane() == lane)
                .flatMap(check -> check.fault().get().stream())
                .findFirst();
    }
}
