package io.scsk.worker;

import io.scsk.queue.JobRecords;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/** The ids that were cancelled, numbered in order of arrival. Only the newest are kept, each as a 16-byte hash. */
final class Cancellations {
    private final Map<UUID, Long> numberById = new LinkedHashMap<>();
    private final int capacity;
    private volatile long count;

    Cancellations(int capacity) {
        this.capacity = capacity;
    }

    synchronized void add(String id) {
        long number = count + 1;
        numberById.putIfAbsent(hash(id), number);
        if (numberById.size() > capacity) {
            numberById.remove(numberById.keySet().iterator().next());
        }
        count = number;
    }

    long count() {
        return count;
    }

    boolean contains(String id) {
        return isAmongFirst(id, count);
    }

    /** Whether the id's cancellation had arrived when {@link #count} gave this value. */
    boolean isAmongFirst(String id, long counted) {
        if (counted == 0) {
            return false;
        }
        UUID hash = hash(id);
        synchronized (this) {
            return numberById.getOrDefault(hash, Long.MAX_VALUE) <= counted;
        }
    }

    /** For a solver's inner loops: it looks the id up only when a cancellation has arrived since it last did. */
    BooleanSupplier flagOf(String id) {
        return new BooleanSupplier() {
            private volatile long checkedUpTo;
            private volatile boolean cancelled;

            @Override
            public boolean getAsBoolean() {
                long arrived = count;
                if (arrived != checkedUpTo) {
                    if (isAmongFirst(id, arrived)) {
                        cancelled = true;
                    }
                    checkedUpTo = arrived;
                }
                return cancelled;
            }
        };
    }

    private static UUID hash(String id) {
        return UUID.nameUUIDFromBytes(JobRecords.key(id));
    }
}
