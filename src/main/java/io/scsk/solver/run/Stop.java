package io.scsk.solver.run;

/** Unwinds a search. The {@link Incumbent} is valid at every moment, so no search needs to tidy up. */
public final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Reason {
        TIME,
        MEMORY,
        CANCELLED,
        /** The work is no longer needed, or has used its share. */
        CALLED_OFF
    }

    private final Reason reason;

    public Stop(Reason reason) {
        super(reason.name(), null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
