package io.scsk.api;

import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Where a record lies in its topic.
 *
 * @param time the record's timestamp, in milliseconds since the epoch
 * @param bytes the size of its value
 */
record Position(int partition, long offset, long time, int bytes) {
    static Position of(ConsumerRecord<?, ?> record) {
        return new Position(
                record.partition(),
                record.offset(),
                Math.max(0, record.timestamp()),
                Math.max(0, record.serializedValueSize()));
    }

    /** Every replica gets the same answer, in whatever order it happens to read the partitions. */
    boolean precedes(Position other) {
        if (partition == other.partition) {
            return offset < other.offset;
        }
        return time != other.time ? time < other.time : partition < other.partition;
    }
}
