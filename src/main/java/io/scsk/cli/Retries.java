package io.scsk.cli;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Repeats a request through an outage. Every request of the clients is safe to repeat, since each job has an id. */
final class Retries {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);
    private static final Duration TELL_AFTER = Duration.ofSeconds(3);

    interface Attempt<T extends @Nullable Object> {
        T run() throws IOException, Refusal;
    }

    private final Duration patience;
    private final String url;
    private final Terminal terminal;
    private volatile boolean hasReachedApi;
    private volatile long lastSignOfLife;

    Retries(Duration patience, String url, Terminal terminal) {
        this.patience = patience;
        this.url = url;
        this.terminal = terminal;
    }

    /** Starts the patience afresh, for an attempt that lasts, such as a stream. */
    void noteSignOfLife() {
        hasReachedApi = true;
        lastSignOfLife = System.nanoTime();
    }

    /**
     * Returns the first success, and throws the first refusal that will not pass.
     *
     * @param jobExists whether "no such job" only means that a replica of the API has yet to learn of it
     */
    <T extends @Nullable Object> T call(boolean jobExists, Attempt<T> attempt) throws Refusal {
        lastSignOfLife = System.nanoTime();
        boolean hasTold = false;
        for (long pause = FIRST_PAUSE.toNanos(); ; pause = Math.min(pause * 2, LONGEST_PAUSE.toNanos())) {
            String trouble;
            try {
                T value = attempt.run();
                hasReachedApi = true;
                return value;
            } catch (Refusal refusal) {
                hasReachedApi = true;
                if (!refusal.isPassing() && !(jobExists && refusal.isUnknownJob())) {
                    throw refusal;
                }
                trouble = refusal.getMessage();
            } catch (IOException e) {
                trouble = e instanceof UnknownHostException ? "unknown host" : String.valueOf(e.getMessage());
                if (!hasReachedApi && isWrongAddress(e)) {
                    throw Exit.failure("cannot reach the API at " + url + " (" + trouble
                            + "); start one with 'scsk local', or pass --url");
                }
            }
            Duration outage = Duration.ofNanos(System.nanoTime() - lastSignOfLife);
            if (outage.compareTo(patience) >= 0) {
                throw Exit.failure("gave up on the API at " + url + " after " + outage.toSeconds() + " s: " + trouble);
            }
            if (!hasTold && outage.compareTo(TELL_AFTER) >= 0) {
                terminal.warn("the API at " + url + " is not serving (" + trouble + "); still trying");
                hasTold = true;
            }
            LockSupport.parkNanos(pause);
        }
    }

    private static boolean isWrongAddress(IOException e) {
        return e instanceof ConnectException || e instanceof UnknownHostException || e instanceof SSLException;
    }
}
