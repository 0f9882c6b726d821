package io.scsk.api;

import io.scsk.job.Text;
import io.scsk.queue.Cancellation;
import io.scsk.queue.Topics;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks jobs up and cancels them, never on the word of an index that is behind. */
final class Jobs {
    private final Topics topics;
    private final JobIndex index;
    private final Frontier frontier;
    private final KafkaLink kafka;

    Jobs(Topics topics, JobIndex index, Frontier frontier, KafkaLink kafka) {
        this.topics = topics;
        this.index = index;
        this.frontier = frontier;
        this.kafka = kafka;
    }

    JobEntry find(String id) {
        JobEntry entry = index.get(id);
        // Nothing that is still to be read can change a finished job.
        if (entry.submission() == null || entry.outcome() == null) {
            frontier.catchUp();
            entry = index.get(id);
        }
        if (!entry.exists()) {
            throw new Problem(404, "JOB_NOT_FOUND", "there is no job with the id " + Text.quote(id));
        }
        return entry;
    }

    JobIndex.Page list(Set<Stage> stages, String text, @Nullable String from, int limit) {
        frontier.catchUp();
        return index.list(stages, text, from, limit);
    }

    /** Returns once Kafka has the cancellation, unless the job is done already. */
    JobEntry cancel(String id) {
        JobEntry entry = find(id);
        if (entry.outcome() != null || entry.cancellation() != null) {
            return entry;
        }
        frontier.awaitOffsets(kafka.write(List.of(new Cancellation(id).toRecord(topics))));
        return index.get(id);
    }
}
