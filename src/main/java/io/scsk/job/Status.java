package io.scsk.job;

/** How a job ended. */
public enum Status {
    /** Proved: the lower bound equals the length. */
    OPTIMAL,
    /** A budget ran out first. */
    FEASIBLE,
    CANCELLED,
    /** Bad or oversized input. */
    REJECTED,
    /** A fault of the service, or too many attempts. */
    FAILED
}
