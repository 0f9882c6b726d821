package io.scsk.solver;

/** Why a solve ended before it had a proof. */
public enum StopCause {
    TIME,
    MEMORY,
    CANCELLED
}
