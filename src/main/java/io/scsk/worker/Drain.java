package io.scsk.worker;

/** The two steps of stopping: first no new job is taken, then running ones are given up. */
final class Drain {
    private volatile boolean begun;
    private volatile boolean graceOver;

    void begin() {
        begun = true;
    }

    void endGrace() {
        graceOver = true;
    }

    boolean hasBegun() {
        return begun;
    }

    boolean isGraceOver() {
        return graceOver;
    }
}
