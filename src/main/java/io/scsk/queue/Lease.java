package io.scsk.queue;

import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The sole right to serve one record. Unless the lease is accepted, Kafka delivers the record again. */
public interface Lease {
    ConsumerRecord<byte[], byte[]> record();

    /** One more than the number of holders known to have had the record and not given it back in good order. */
    int deliveries();

    /** Whether an earlier holder may have served the record, and only failed to accept it. */
    boolean mayBeRepeat();

    /** Any thread may ask. Once it is false it stays false, and another worker may have the record. */
    boolean isHeld();

    /** The thread that took the lease calls this about once a second. */
    void renew();

    /** Says that Kafka has confirmed all that follows from the record. It does nothing if the lease is lost. */
    void accept();
}
