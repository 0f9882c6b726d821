package io.scsk.queue;

import java.time.Duration;
import java.util.Optional;

/** Hands out the records of one lane. */
public interface LeaseSource {
    /** Empty if no record came within the time. */
    Optional<Lease> take(Duration wait) throws QueueException, InterruptedException;

    /** The calling thread will take no more. */
    default void leave() {}
}
