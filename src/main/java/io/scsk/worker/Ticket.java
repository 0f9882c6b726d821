package io.scsk.worker;

import io.scsk.job.Answer;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.queue.JobRecords;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * A job on its way through the lanes. In the long lane's topic, the value is the job as it was sent and the rest is
 * in headers. A header that is missing or unreadable counts as a fresh start.
 *
 * @param source the record that this worker read
 * @param origin the place of the job's first record, which tells two jobs with one id apart
 * @param deaths attempts in a row that ended with the loss of the worker or its lease
 * @param spent the part of the time budget that is gone
 */
record Ticket(
        String id,
        ConsumerRecord<byte[], byte[]> source,
        String origin,
        long submittedAt,
        int attempt,
        int deaths,
        Duration spent,
        @Nullable Answer best) {
    static final String ORIGIN = "scsk-origin";
    private static final String SUBMITTED_AT = "scsk-submitted-at";
    private static final String ATTEMPT = "scsk-attempt";
    private static final String DEATHS = "scsk-deaths";
    private static final String SPENT_NANOS = "scsk-spent-nanos";
    private static final String BEST = "scsk-best";

    /** Of a record that anyone may have written, so none of its headers is believed. */
    static Ticket ofSubmitted(String id, ConsumerRecord<byte[], byte[]> record) {
        return new Ticket(id, record, JobRecords.place(record), record.timestamp(), 1, 0, Duration.ZERO, null);
    }

    static Ticket ofQueued(ConsumerRecord<byte[], byte[]> record) {
        Headers headers = record.headers();
        String origin = text(headers, ORIGIN);
        return new Ticket(
                JobRecords.fallbackId(record),
                record,
                origin == null ? JobRecords.place(record) : origin,
                number(headers, SUBMITTED_AT, record.timestamp()),
                (int) Math.min(number(headers, ATTEMPT, 1), Short.MAX_VALUE),
                (int) Math.min(number(headers, DEATHS, 0), Short.MAX_VALUE),
                Duration.ofNanos(number(headers, SPENT_NANOS, 0)),
                answer(headers.lastHeader(BEST)));
    }

    ProducerRecord<byte[], byte[]> toRecord(String topic) {
        ProducerRecord<byte[], byte[]> record = about(topic, source.value());
        record.headers()
                .add(SUBMITTED_AT, bytes(submittedAt))
                .add(ATTEMPT, bytes(attempt))
                .add(DEATHS, bytes(deaths))
                .add(SPENT_NANOS, bytes(spent.toNanos()));
        if (best != null) {
            // The result that the job would have if it were stopped now.
            record.headers().add(BEST, ResultJson.write(Result.cancelled(id, best)));
        }
        return record;
    }

    /** A record with this job's key and origin. */
    ProducerRecord<byte[], byte[]> about(String topic, byte @Nullable [] value) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, JobRecords.key(id), value);
        record.headers().add(ORIGIN, bytes(origin));
        return record;
    }

    Ticket afterDeaths(int more) {
        return new Ticket(id, source, origin, submittedAt, attempt + more, deaths + more, spent, best);
    }

    /** A job that ran and did not kill its worker is cleared, so no number of hand-backs adds up to a failure. */
    Ticket cleared() {
        return new Ticket(id, source, origin, submittedAt, attempt, 0, spent, best);
    }

    Ticket withProgress(Duration spent, @Nullable Answer best) {
        return new Ticket(id, source, origin, submittedAt, attempt, deaths, spent, best);
    }

    static byte[] bytes(Object value) {
        return value.toString().getBytes(StandardCharsets.UTF_8);
    }

    static @Nullable String text(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }

    private static long number(Headers headers, String name, long fallback) {
        String text = text(headers, name);
        return text != null && text.matches("\\d{1,18}") ? Long.parseLong(text) : fallback;
    }

    private static @Nullable Answer answer(@Nullable Header header) {
        try {
            return header == null ? null : ResultJson.read(header.value()).answer();
        } catch (Rejection unreadable) {
            return null;
        }
    }
}
