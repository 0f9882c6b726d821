package io.scsk.worker;

import io.scsk.job.Answer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far the last few jobs had come when their leases were lost. After a broker restart a job often comes back to
 * the same worker, which then goes on rather than starting its budget over.
 */
final class InterruptedSolves {
    private record Reached(Duration spent, @Nullable Answer best) {}

    private final Map<String, Reached> byOrigin = new LinkedHashMap<>();
    private final int capacity;

    InterruptedSolves(int capacity) {
        this.capacity = capacity;
    }

    synchronized void remember(Ticket ticket) {
        byOrigin.put(key(ticket), new Reached(ticket.spent(), ticket.best()));
        if (byOrigin.size() > capacity) {
            byOrigin.remove(byOrigin.keySet().iterator().next());
        }
    }

    synchronized Ticket resume(Ticket ticket) {
        Reached reached = byOrigin.remove(key(ticket));
        return reached == null || reached.spent().compareTo(ticket.spent()) <= 0
                ? ticket
                : ticket.withProgress(reached.spent(), reached.best()).cleared();
    }

    // With the time, since a topic that is made anew gives its places to other jobs.
    private static String key(Ticket ticket) {
        return ticket.origin() + "@" + ticket.submittedAt();
    }
}
