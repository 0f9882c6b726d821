package io.scsk.job;

/** Why a job was rejected or failed. Clients match on these names, so they never change. */
public enum ErrorCode {
    EMPTY_MESSAGE,
    INVALID_ENCODING,
    MALFORMED_JSON,
    UNSUPPORTED_VERSION,
    UNKNOWN_FIELD,
    DUPLICATE_FIELD,
    MISSING_FIELD,
    WRONG_TYPE,
    INVALID_VALUE,
    NO_STRINGS,
    CONTAINED_STRING,
    MALFORMED_FILE,
    AMBIGUOUS_FILE,
    TOO_MANY_BYTES,
    TOO_MANY_STRINGS,
    TOO_MANY_LETTERS,
    TOO_MANY_ATTEMPTS,
    RESULT_TOO_LARGE,
    PUBLISH_FAILED,
    INTERNAL_ERROR;

    /** Whether the bytes could not be understood as a message at all. */
    public boolean isUnreadable() {
        return this == EMPTY_MESSAGE
                || this == INVALID_ENCODING
                || this == MALFORMED_JSON
                || this == UNSUPPORTED_VERSION
                || this == WRONG_TYPE;
    }

    /** Whether the job is beyond one of the {@link Limits}. */
    public boolean isOverLimit() {
        return this == TOO_MANY_BYTES || this == TOO_MANY_STRINGS || this == TOO_MANY_LETTERS;
    }
}
