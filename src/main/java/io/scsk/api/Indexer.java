package io.scsk.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.api.JobEntry.Claim;
import io.scsk.api.JobEntry.Outcome;
import io.scsk.api.JobEntry.Report;
import io.scsk.api.JobEntry.Shape;
import io.scsk.api.JobEntry.Submission;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.JobProgress;
import io.scsk.job.ProgressJson;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.queue.Cancellation;
import io.scsk.queue.JobRecords;
import io.scsk.queue.Lane;
import io.scsk.queue.QueueSettings;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.h2.mvstore.MVStoreException;
import org.jboss.logging.Logger;

/** Turns the topics' records into entries of the index. Reading a record twice changes nothing. */
final class Indexer {
    private static final Logger LOG = Logger.getLogger(Indexer.class);

    private final QueueSettings queue;
    private final JobIndex index;
    private final Timeline timeline;

    Indexer(QueueSettings queue, JobIndex index, Timeline timeline) {
        this.queue = queue;
        this.index = index;
        this.timeline = timeline;
    }

    void clear() {
        index.clear();
        timeline.clearResults();
    }

    void add(ConsumerRecord<byte[], byte[]> record) {
        String topic = record.topic();
        try {
            if (topic.equals(queue.topics().jobs())) {
                addJob(record);
            } else if (topic.equals(queue.topics().results())) {
                Result result = ResultJson.read(record.value());
                update(result.id(), entry -> entry.with(Outcome.of(Position.of(record), result)));
            } else if (topic.equals(queue.topics().progress())) {
                addProgress(record, ProgressJson.read(record.value()));
            } else {
                Cancellation.read(record)
                        .ifPresent(cancel -> update(cancel.id(), entry -> entry.cancelledAt(Position.of(record))));
            }
        } catch (Rejection unreadable) {
            LOG.warnf("Passed over the record %s: %s", JobRecords.place(record), unreadable.getMessage());
        } catch (MVStoreException indexFailed) {
            throw indexFailed;
        } catch (RuntimeException e) {
            // Starting again would only come back to this record, and no other job would ever be answered.
            LOG.errorf(e, "Could not index the record %s", JobRecords.place(record));
        }
    }

    private void addJob(ConsumerRecord<byte[], byte[]> record) {
        Position at = Position.of(record);
        String fallbackId = JobRecords.fallbackId(record);
        try {
            Job job = JobJson.read(record.value(), queue.limits());
            String id = job.idOr(fallbackId);
            String fingerprint = Submissions.fingerprint(JobJson.write(job.withId(id)));
            update(id, entry -> entry.with(new Submission(at, fingerprint, Shape.of(job))));
        } catch (Rejection rejection) {
            String fingerprint = Submissions.fingerprint(Objects.requireNonNullElse(record.value(), new byte[0]));
            update(rejection.jobId().orElse(fallbackId), entry -> entry.with(new Submission(at, fingerprint, null)));
        }
    }

    private void addProgress(ConsumerRecord<byte[], byte[]> record, JobProgress progress) {
        Position at = Position.of(record);
        Header claim = record.headers().lastHeader(Submissions.CLAIM_HEADER);
        if (claim != null && claim.value() != null) {
            update(progress.id(), entry -> entry.with(new Claim(at, new String(claim.value(), UTF_8))));
        } else if (progress.state() != JobProgress.State.DONE && Job.isValidId(progress.id())) {
            // Only a result makes a job done, so that whoever is told DONE can fetch it.
            boolean longLane = Lane.of(record.headers()).orElse(Lane.INTAKE) == Lane.LONG;
            index.report(progress.id(), Report.of(at, progress, longLane));
        }
    }

    private void update(String id, UnaryOperator<JobEntry> change) {
        if (!Job.isValidId(id)) {
            return;
        }
        JobEntry before = index.update(id, change);
        if (before.submission() == null || before.outcome() == null) {
            JobEntry after = change.apply(before);
            if (after.submission() != null && after.outcome() != null) {
                timeline.addResult(
                        after.submission().at().time(), after.outcome().at().time());
            }
        }
    }
}
