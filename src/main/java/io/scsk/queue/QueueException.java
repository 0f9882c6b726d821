package io.scsk.queue;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** Kafka did not do what was asked. The message is for an operator, and names the missing right if that is why. */
public final class QueueException extends Exception {
    private static final long serialVersionUID = 1;

    private final String reason;

    QueueException(String reason, @Nullable Throwable cause) {
        super(reason, cause);
        this.reason = reason;
    }

    /**
     * Explains a client's failure.
     *
     * @param action what was tried, such as "write to the topic scsk.results"
     * @param right the ACL that it takes, such as "WRITE on the topic scsk.results"
     */
    public static QueueException of(String action, String right, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null && !(cause instanceof ApiException)) {
            cause = cause.getCause();
        }
        return new QueueException("cannot " + action + ": " + explain(cause, right), cause);
    }

    private static String explain(Throwable cause, String right) {
        if (cause instanceof AuthorizationException) {
            return "this Kafka user lacks the right " + right;
        }
        if (cause instanceof AuthenticationException) {
            return "the login to Kafka failed (" + cause.getMessage() + "); check kafka.sasl.* and kafka.ssl.*";
        }
        if (cause instanceof TimeoutException || cause instanceof org.apache.kafka.common.errors.TimeoutException) {
            return "Kafka did not answer in time; check that it is up, and kafka.bootstrap.servers and"
                    + " kafka.security.protocol";
        }
        return cause.getMessage() == null ? cause.toString() : cause.getMessage();
    }

    static <T> T await(Future<T> answer, Duration timeout, String action, String right) throws QueueException {
        try {
            return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw of(action, right, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new QueueException("cannot " + action + ": interrupted", e);
        }
    }

    boolean isCausedBy(Class<? extends Throwable> kind) {
        return kind.isInstance(getCause());
    }

    @Override
    public String getMessage() {
        return reason;
    }
}
