package io.scsk.cli;

/** The API's answer to a request that it did not carry out. The message is its problem document's detail. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String code;
    private final String detail;

    Refusal(int status, String code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
        this.detail = detail;
    }

    String code() {
        return code;
    }

    @Override
    public String getMessage() {
        return detail;
    }

    /** The API, Kafka behind it or a proxy before it is away for now. */
    boolean isPassing() {
        return status == 429 || (status >= 502 && status <= 504);
    }

    boolean isAboutTheJob() {
        return status == 400 || status == 409 || status == 413 || status == 422;
    }

    boolean isUnknownJob() {
        return code.equals("JOB_NOT_FOUND");
    }

    Exit toExit() {
        if (status == 401) {
            return Exit.failure("the API needs a valid token; pass --token or set SCSK_API_TOKEN");
        }
        return new Exit(isAboutTheJob() || isUnknownJob() ? Exit.BAD_INPUT : Exit.FAILURE, detail);
    }
}
