package io.scsk.worker;

import io.scsk.job.Job;
import io.scsk.job.Limits;
import io.scsk.job.Text;
import io.scsk.queue.QueueSettings;
import io.scsk.queue.Settings;
import io.scsk.queue.WorkerInfo;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import org.eclipse.microprofile.config.Config;

/** A worker's own settings, beside those of the queue. */
record WorkerSettings(
        QueueSettings queue,
        String name,
        Capacity capacity,
        Duration firstTry,
        Duration gracePeriod,
        Duration stuckAfter,
        int maxAttempts) {
    static WorkerSettings from(Config config) {
        Settings settings = new Settings(config);
        QueueSettings queue = QueueSettings.from(config);
        String name = settings.text("scsk.worker.name").orElseGet(WorkerSettings::defaultName);
        if (!Job.isValidId(name)) {
            throw new IllegalArgumentException(
                    "scsk.worker.name must be 1 to 200 printable characters, but is " + Text.quote(name));
        }
        Runtime machine = Runtime.getRuntime();
        return new WorkerSettings(
                queue,
                name,
                Capacity.plan(settings, queue.limits(), machine.maxMemory(), machine.availableProcessors()),
                settings.duration("scsk.worker.intake.first-try", Duration.ofMillis(250), Duration.ofMillis(1)),
                settings.duration("scsk.worker.grace-period", Duration.ofSeconds(20), Duration.ZERO),
                settings.duration("scsk.worker.stuck-after", Duration.ofMinutes(1), Duration.ofSeconds(1)),
                settings.integer("scsk.worker.max-attempts", 4, 1, 1000));
    }

    private static String defaultName() {
        String host;
        try {
            host = InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException unresolvable) {
            host = System.getenv().getOrDefault("HOSTNAME", "worker");
        }
        // Process 1 has a container, and so a host name, to itself.
        long pid = ProcessHandle.current().pid();
        return pid == 1 ? host : host + "-" + pid;
    }

    /** The operator's limits, with the memory ceiling lowered to what a slot of this worker has. */
    Limits limits() {
        Limits limits = queue.limits();
        long memoryMb = capacity.slots() == 0
                ? limits.maxMemoryMb()
                : Math.min(limits.maxMemoryMb(), capacity.slotBytes() >> 20);
        return new Limits(limits.maxBytes(), limits.maxStrings(), limits.maxLetters(), limits.maxSeconds(), memoryMb);
    }

    String clientId(String role) {
        return new WorkerInfo(name, capacity.slots()).clientId(role);
    }
}
