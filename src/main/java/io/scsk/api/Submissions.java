package io.scsk.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.job.JobProgress;
import io.scsk.job.ProgressJson;
import io.scsk.job.Text;
import io.scsk.queue.JobRecords;
import io.scsk.queue.Topics;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Writes jobs to Kafka, at most one job for an id.
 *
 * <p>Two replicas may be handed different jobs for one id at the same moment, and Kafka has no conditional write. If
 * both wrote, the loser's result could come first. So a replica first writes a claim, as a {@code QUEUED} progress
 * message, and reads it back. The claims for an id share a partition, every replica sees the same one first, and only
 * that job is written.
 */
final class Submissions {
    /** Holds the fingerprint of the job that claims the id. */
    static final String CLAIM_HEADER = "scsk-claim";

    /** A job that has passed the limits. An id that the API made needs no claim. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Draft(String id, boolean callersId, byte[] json, String fingerprint) {}

    private final Topics topics;
    private final JobIndex index;
    private final Frontier frontier;
    private final KafkaLink kafka;

    Submissions(Topics topics, JobIndex index, Frontier frontier, KafkaLink kafka) {
        this.topics = topics;
        this.index = index;
        this.frontier = frontier;
        this.kafka = kafka;
    }

    static String fingerprint(byte[] canonicalJob) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(canonicalJob));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Returns once Kafka has every job. After a conflict, none has been written. */
    void submit(List<Draft> drafts) {
        // Asking first makes the 503 prompt when Kafka is away, and leaves no record in the producer to arrive later.
        var ends = frontier.ends();
        List<Draft> unwritten = drafts;
        if (drafts.stream().anyMatch(Draft::callersId)) {
            frontier.awaitOffsets(ends);
            frontier.awaitOffsets(kafka.write(drafts.stream()
                    .filter(draft -> draft.callersId() && isUnwritten(draft, false))
                    .map(this::claim)
                    .toList()));
            unwritten =
                    drafts.stream().filter(draft -> isUnwritten(draft, true)).toList();
        }
        kafka.write(unwritten.stream()
                .map(draft -> new ProducerRecord<>(topics.jobs(), JobRecords.key(draft.id()), draft.json()))
                .toList());
    }

    /** False if Kafka has this very job, and a conflict if the id belongs to another. */
    private boolean isUnwritten(Draft draft, boolean claimed) {
        JobEntry entry = index.get(draft.id());
        if (entry.submission() == null && entry.outcome() != null) {
            // The result may have been read ahead of its job.
            frontier.catchUp();
            entry = index.get(draft.id());
        }
        if (entry.submission() != null) {
            if (entry.submission().fingerprint().equals(draft.fingerprint())) {
                return false;
            }
            throw conflict(draft, "belongs to a different job");
        }
        if (entry.outcome() != null) {
            throw conflict(draft, "has the result of a job that Kafka no longer keeps");
        }
        if (claimed && entry.claim() != null && !entry.claim().fingerprint().equals(draft.fingerprint())) {
            throw conflict(draft, "has just been claimed for a different job");
        }
        return true;
    }

    private static Problem conflict(Draft draft, String why) {
        return new Problem(409, "ID_CONFLICT", "the id " + Text.quote(draft.id()) + " " + why + "; choose another id");
    }

    private ProducerRecord<byte[], byte[]> claim(Draft draft) {
        JobProgress queued =
                new JobProgress(draft.id(), JobProgress.State.QUEUED, "submitted", null, null, 1, Instant.now());
        var record = new ProducerRecord<>(topics.progress(), JobRecords.key(draft.id()), ProgressJson.write(queued));
        record.headers().add(CLAIM_HEADER, draft.fingerprint().getBytes(UTF_8));
        return record;
    }
}
