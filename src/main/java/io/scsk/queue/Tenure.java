package io.scsk.queue;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken ownership of one partition in an ordinary consumer group. Its {@link GroupLeases} guards it.
 *
 * <p>Such a group counts no deliveries, so we do, in the text that is committed beside an offset: the number of
 * deaths at that offset. An owner writes it ahead, as if it were about to die, and any progress wipes it.
 */
final class Tenure {
    private static final String DEATHS = "deaths=";

    /** A record that was received and is not yet behind the committable offset. */
    static final class Entry {
        final long offset;
        boolean accepted;

        private Entry(long offset) {
            this.offset = offset;
        }
    }

    /** The first record of each slice that was polled in this tenure, and is still on its way through the connector. */
    private final Deque<ConsumerRecord<?, ?>> expected = new ArrayDeque<>();

    private final Deque<Entry> open = new ArrayDeque<>();
    private final long start;
    private final long endAtStart;
    private final int inheritedDeaths;
    private long next;
    private long markedOffset;
    private int markedDeaths;

    /** Leases that were taken and not yet accepted. */
    int working;

    /** The partition is being given up, so no more of its records are started. */
    boolean ending;

    /** Other threads read it without the lock. */
    volatile boolean ended;

    @Nullable
    OffsetAndMetadata committed;

    /** The offsets are -1 where Kafka did not tell. */
    Tenure(long start, long endAtStart, @Nullable OffsetAndMetadata inherited) {
        this.start = start;
        this.endAtStart = endAtStart;
        this.next = start;
        this.committed = inherited;
        boolean marked = inherited != null
                && inherited.offset() == start
                && inherited.metadata().matches(DEATHS + "\\d{1,4}");
        this.inheritedDeaths = inherited != null && marked
                ? Integer.parseInt(inherited.metadata().substring(DEATHS.length()))
                : 0;
        mark(start, inheritedDeaths);
    }

    int inheritedDeaths() {
        return inheritedDeaths;
    }

    boolean wasWaitingAtStart(long offset) {
        return offset < endAtStart;
    }

    long start() {
        return start;
    }

    void mark(long offset, int deaths) {
        markedOffset = offset;
        markedDeaths = deaths;
    }

    void expect(ConsumerRecord<?, ?> firstOfSlice) {
        expected.add(firstOfSlice);
    }

    /** False for a slice that was polled in an earlier tenure. To serve part of that would leave a gap. */
    boolean receive(ConsumerRecord<?, ?> firstOfSlice) {
        return expected.remove(firstOfSlice);
    }

    Entry open(long offset) {
        if (open.isEmpty() && offset != next) {
            // Transaction markers take offsets too. The deaths belong to the first real record.
            mark(markedOffset == next ? offset : markedOffset, markedDeaths);
            next = offset;
        }
        Entry entry = new Entry(offset);
        open.add(entry);
        return entry;
    }

    /** The deaths that earlier owners met at this entry, which is the last one opened. */
    int deathsAt(Entry entry) {
        return entry.offset == markedOffset && open.size() == 1 ? inheritedDeaths : 0;
    }

    void accept(Entry entry) {
        entry.accepted = true;
        while (!open.isEmpty() && open.getFirst().accepted) {
            long done = open.removeFirst().offset;
            next = open.isEmpty() ? done + 1 : open.getFirst().offset;
        }
    }

    boolean isIdle() {
        return expected.isEmpty() && open.isEmpty();
    }

    /** Only when idle: all before the consumer's position is then served, or is no record. */
    void advanceTo(long position) {
        next = position;
    }

    /** An owner that leaves in good order has not died. */
    void withdrawMark() {
        mark(start, inheritedDeaths);
    }

    /** Null if there is nothing new to commit. */
    @Nullable
    OffsetAndMetadata toCommit() {
        if (next < 0) {
            return null;
        }
        OffsetAndMetadata now =
                new OffsetAndMetadata(next, next == markedOffset && markedDeaths > 0 ? DEATHS + markedDeaths : "");
        return now.equals(committed) ? null : now;
    }
}
