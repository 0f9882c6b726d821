package io.scsk.queue;

import java.time.Duration;
import java.util.Optional;

/** Hands out the records of one lane. */
public interface LeaseSource {
    /** Empty if no record came within the time. */
    Optional<Lease> take(Duration wait) throws QueueException, InterruptedException;

    /** Ends every wait in {@link #take}, now and later, and touches no lease that is out. Any thread may call it. */
    void stopTaking();

    /** The calling thread will take no more. */
    default void leave() {}
}
