package io.scsk.queue;

import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import io.scsk.job.Utf8;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Gives a record of the topic of jobs its id, in the same way for workers and the API. */
public final class JobRecords {
    private JobRecords() {}

    /** The id of any record, readable or not. A caller that has read the job uses {@link #fallbackId} instead. */
    public static String id(ConsumerRecord<byte[], byte[]> record, Limits limits) {
        try {
            return JobJson.read(record.value(), limits).idOr(fallbackId(record));
        } catch (Rejection rejection) {
            return rejection.jobId().orElseGet(() -> fallbackId(record));
        }
    }

    /** The id of a job that names none: the record's key if that is a valid id, or else its place. */
    public static String fallbackId(ConsumerRecord<byte[], byte[]> record) {
        return keyAsId(record).orElseGet(() -> place(record));
    }

    /** The topic, partition and offset, as in {@code scsk.jobs-3-17}. */
    public static String place(ConsumerRecord<?, ?> record) {
        String place = record.topic() + "-" + record.partition() + "-" + record.offset();
        return Job.isValidId(place) ? place : place.substring(place.length() - 100);
    }

    public static byte[] key(String id) {
        return id.getBytes(StandardCharsets.UTF_8);
    }

    static Optional<String> keyAsId(ConsumerRecord<byte[], byte[]> record) {
        return Optional.ofNullable(record.key())
                .filter(key -> Utf8.firstInvalidByte(key) < 0)
                .map(key -> new String(key, StandardCharsets.UTF_8))
                .filter(Job::isValidId);
    }
}
