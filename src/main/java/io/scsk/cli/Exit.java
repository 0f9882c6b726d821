package io.scsk.cli;

import io.scsk.job.Result;
import io.scsk.job.Status;
import org.jspecify.annotations.Nullable;

/** The exit codes, and the way to end a command early with one and a message for the user. */
final class Exit extends RuntimeException {
    static final int OK = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    private static final long serialVersionUID = 1;

    private final int code;

    Exit(int code, @Nullable String message) {
        super(message, null, false, false);
        this.code = code;
    }

    static Exit badInput(String message) {
        return new Exit(BAD_INPUT, message);
    }

    static Exit failure(String message) {
        return new Exit(FAILURE, message);
    }

    int code() {
        return code;
    }

    static int codeOf(Result result) {
        if (result.answer() != null) {
            return OK;
        }
        return result.status() == Status.REJECTED ? BAD_INPUT : FAILURE;
    }

    /** The code of a batch: a failure outranks bad input, since mending the input would not be enough. */
    static int worse(int one, int other) {
        return one == FAILURE || other == FAILURE ? FAILURE : Math.max(one, other);
    }
}
