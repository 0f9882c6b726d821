package io.scsk.queue;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A worker, as Kafka's groups know it. The name and the slots travel in its consumers' client id, so the groups' own
 * heartbeats say who is alive.
 *
 * @param name the {@code worker} field of its results and progress
 */
public record WorkerInfo(String name, int slots) {
    private static final Pattern CLIENT_ID = Pattern.compile("scsk-worker\\.(\\d{1,6})\\.[a-z0-9-]+\\.(.+)");

    /** The id of one of this worker's clients; the role is lower-case letters, digits and dashes. */
    public String clientId(String role) {
        return "scsk-worker." + slots + "." + role + "." + name;
    }

    static Optional<WorkerInfo> ofClientId(String clientId) {
        Matcher parts = CLIENT_ID.matcher(clientId);
        return parts.matches()
                ? Optional.of(new WorkerInfo(parts.group(2), Integer.parseInt(parts.group(1))))
                : Optional.empty();
    }
}
