package io.scsk.api;

import io.scsk.job.JobProgress.State;
import io.scsk.job.Status;

/** A job's state, or its status once it is done. Jobs are counted and filtered by it. */
enum Stage {
    QUEUED(State.QUEUED),
    RUNNING(State.RUNNING),
    OPTIMAL(State.DONE),
    FEASIBLE(State.DONE),
    CANCELLED(State.DONE),
    REJECTED(State.DONE),
    FAILED(State.DONE);

    private final State state;

    Stage(State state) {
        this.state = state;
    }

    static Stage of(Status status) {
        return valueOf(status.name());
    }

    State state() {
        return state;
    }
}
