package io.scsk.job;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bad or oversized input. The message names the cause and the value, and is safe to print. */
public final class Rejection extends Exception {
    private static final long serialVersionUID = 1;

    private final ErrorCode code;
    private final String reason;
    private final @Nullable String jobId;

    public Rejection(ErrorCode code, String message) {
        this(code, message, null);
    }

    private Rejection(ErrorCode code, String message, @Nullable String jobId) {
        // The fault is in the input, so a stack trace would say nothing.
        super(message, null, false, false);
        this.code = code;
        this.reason = message;
        this.jobId = jobId;
    }

    public ErrorCode code() {
        return code;
    }

    @Override
    public String getMessage() {
        return reason;
    }

    /** The id that the rejected job gave itself, where one could be read. */
    public Optional<String> jobId() {
        return Optional.ofNullable(jobId);
    }

    /** The same rejection, with the place where it happened in front of the message. */
    public Rejection at(String place) {
        return new Rejection(code, place + ": " + reason, jobId);
    }

    Rejection of(@Nullable String jobId) {
        return new Rejection(code, reason, jobId);
    }
}
