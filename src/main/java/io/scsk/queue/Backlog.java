package io.scsk.queue;

/** The jobs of each lane that are waiting or running. */
public record Backlog(long intake, long longLane) {
    public long of(Lane lane) {
        return lane == Lane.INTAKE ? intake : longLane;
    }

    public long total() {
        return intake + longLane;
    }
}
