package io.scsk.api;

import io.scsk.queue.Topics;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Makes the index forget what Kafka has deleted, so that an old replica agrees with a new one and the index's file
 * does not grow for ever. The follower's thread does it a slice at a time, between polls.
 */
final class Expiry {
    private final Topics topics;
    private final JobIndex index;
    private Map<TopicPartition, Long> starts = Map.of();
    private @Nullable String nextId;

    Expiry(Topics topics, JobIndex index) {
        this.topics = topics;
        this.index = index;
    }

    /** Begins a sweep if the topics' first offsets have moved since the last one began, and that one is over. */
    void startsAre(Map<TopicPartition, Long> now) {
        if (nextId == null && !now.equals(starts)) {
            starts = now;
            nextId = now.values().stream().anyMatch(start -> start > 0) ? "" : null;
        }
    }

    /** Returns whether there is more to do. */
    boolean sweepSlice() {
        if (nextId != null) {
            nextId = index.sweep(nextId, this::isKept).orElse(null);
        }
        return nextId != null;
    }

    /** For an index that starts again, perhaps on other topics of the same names. */
    void reset() {
        starts = Map.of();
        nextId = null;
    }

    private boolean isKept(Source source, Position at) {
        return at.offset() >= starts.getOrDefault(new TopicPartition(source.topic(topics), at.partition()), 0L);
    }
}
