package io.scsk.api;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import io.scsk.job.Text;
import io.scsk.queue.QueueException;
import java.util.Map;

/** A request that is refused, and the problem document (RFC 9457) that says why. */
final class Problem extends RuntimeException {
    static final String MEDIA_TYPE = "application/problem+json";
    private static final long serialVersionUID = 1;

    private record Document(String title, int status, String code, String detail) {}

    private final int status;
    private final String code;
    private final String detail;

    Problem(int status, String code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
        this.detail = detail;
    }

    static Problem of(Rejection rejection) {
        return new Problem(
                rejection.code().isOverLimit() ? 413 : 400, rejection.code().name(), rejection.getMessage());
    }

    static Problem of(QueueException failure) {
        return kafkaUnavailable(failure.getMessage());
    }

    static Problem kafkaUnavailable(String detail) {
        return new Problem(503, "KAFKA_UNAVAILABLE", detail);
    }

    static Problem busy() {
        return new Problem(503, "BUSY", "this replica is taken up with other large transfers; try again");
    }

    static Problem interrupted() {
        Thread.currentThread().interrupt();
        return new Problem(503, "BUSY", "this replica is shutting down; try again");
    }

    static Problem invalid(String name, String expected, String value) {
        return new Problem(
                400, ErrorCode.INVALID_VALUE.name(), name + " must be " + expected + ", but is " + Text.quote(value));
    }

    static Problem noLongerKept(String what) {
        return new Problem(410, "EXPIRED", "Kafka no longer keeps " + what);
    }

    int status() {
        return status;
    }

    Map<String, String> headers() {
        return switch (status) {
            case 401 -> Map.of("Content-Type", MEDIA_TYPE, "WWW-Authenticate", "Bearer");
            case 503 -> Map.of("Content-Type", MEDIA_TYPE, "Retry-After", "2");
            default -> Map.of("Content-Type", MEDIA_TYPE);
        };
    }

    byte[] document() {
        return Codec.bytes(new Document(HttpResponseStatus.valueOf(status).reasonPhrase(), status, code, detail));
    }

    @Override
    public String getMessage() {
        return detail;
    }
}
