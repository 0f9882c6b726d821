package io.scsk.worker;

import io.scsk.job.Answer;
import io.scsk.job.ErrorCode;
import io.scsk.job.JobError;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.queue.Lane;
import io.scsk.queue.Topics;
import io.scsk.worker.Outcome.Finished;
import io.scsk.worker.Outcome.Queued;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Puts an outcome into Kafka. Whatever is too large for its topic is replaced by something smaller that says so. */
final class Outbox {
    private final String worker;
    private final Topics topics;
    private final ReliableWriter writer;
    private final ProgressSender progress;
    private final WorkerMetrics metrics;

    Outbox(WorkerSettings settings, ReliableWriter writer, ProgressSender progress, WorkerMetrics metrics) {
        this.worker = settings.name();
        this.topics = settings.queue().topics();
        this.writer = writer;
        this.progress = progress;
        this.metrics = metrics;
    }

    /** Completes once Kafka has confirmed all that follows from the outcome, with whether to accept the lease. */
    CompletableFuture<Boolean> publish(Lane lane, Outcome outcome) {
        if (outcome instanceof Finished finished) {
            return finish(lane, finished).thenApply(unused -> true);
        }
        if (outcome instanceof Queued queued) {
            return queue(lane, queued).thenApply(unused -> true);
        }
        return CompletableFuture.completedFuture(outcome instanceof Outcome.AlreadyAnswered);
    }

    /** For a lane that has nothing more to publish for now. */
    void hurry() {
        writer.hurry();
    }

    private CompletableFuture<Void> finish(Lane lane, Finished finished) {
        Ticket ticket = finished.ticket();
        Result result = finished.result().by(worker, ticket.attempt());
        ProducerRecord<byte[], byte[]> record = ticket.about(topics.results(), ResultJson.write(result));
        Answer answer = result.answer();
        if (answer == null) {
            // Side by side, so that trouble with the dead letters keeps no result from its reader.
            CompletableFuture<Void> kept =
                    finished.deadLetter() ? keepBytes(ticket, result.error()) : CompletableFuture.completedFuture(null);
            return CompletableFuture.allOf(kept, writer.write(record).thenRun(() -> announce(lane, ticket, result)));
        }
        return writer.write(record, () -> announce(lane, ticket, result), () -> {
            String message = String.format(
                    "the result (%s, length %d, lower bound %d) has %d bytes, which the topic %s refuses;"
                            + " raise its max.message.bytes, or scsk.limits.max-bytes",
                    result.status(), answer.length(), answer.lowerBound(), record.value().length, topics.results());
            return finish(lane, Outcome.failed(ticket, ErrorCode.RESULT_TOO_LARGE, message));
        });
    }

    private void announce(Lane lane, Ticket ticket, Result result) {
        metrics.finished(lane, ticket, result);
        progress.done(lane, ticket, result.answer());
        Answer answer = result.answer();
        JobError error = result.error();
        if (error != null) {
            JobLog.warn(ticket.id(), "is " + result.status() + ": " + error.code() + ": " + error.message());
        } else if (answer != null) {
            JobLog.info(
                    ticket.id(),
                    "is " + result.status() + ": length " + answer.length() + ", lower bound " + answer.lowerBound());
        } else {
            JobLog.info(ticket.id(), "is " + result.status());
        }
    }

    private CompletableFuture<Void> keepBytes(Ticket ticket, @Nullable JobError error) {
        String reason = error == null ? "" : error.code() + ": " + error.message();
        return writer.write(deadLetter(ticket, ticket.source().value(), reason), metrics::deadLettered, () -> {
            String withNote = reason + " (the bytes are too large for this topic; scsk-origin says where they are)";
            return writer.write(deadLetter(ticket, null, withNote)).thenRun(metrics::deadLettered);
        });
    }

    private ProducerRecord<byte[], byte[]> deadLetter(Ticket ticket, byte @Nullable [] bytes, String reason) {
        ProducerRecord<byte[], byte[]> record = ticket.about(topics.dead(), bytes);
        record.headers().add("scsk-reason", Ticket.bytes(reason));
        return record;
    }

    private CompletableFuture<Void> queue(Lane lane, Queued queued) {
        Ticket ticket = queued.ticket();
        // Before the write: afterwards it could overtake the RUNNING of the slot that takes the job.
        progress.queued(lane, ticket);
        Runnable announce = () -> {
            metrics.queued(queued.reason());
            JobLog.info(ticket.id(), queued.reason().words);
        };
        return writer.write(ticket.toRecord(topics.longJobs()), announce, () -> {
            if (ticket.best() != null) {
                JobLog.warn(ticket.id(), "goes on without its best answer, which is too large for the long lane");
                return queue(lane, new Queued(ticket.withProgress(Duration.ZERO, null), queued.reason()));
            }
            String message = "the job needs a solver slot, but the topic " + topics.longJobs() + " refuses its "
                    + ticket.source().serializedValueSize() + " bytes; raise that topic's max.message.bytes";
            return finish(lane, Outcome.failed(ticket, ErrorCode.PUBLISH_FAILED, message));
        });
    }
}
