package io.scsk.cli;

import io.scsk.job.Text;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the API is. */
final class ClientOptions {
    private static final String DEFAULT_URL = "http://127.0.0.1:8080";
    private static final int WAITING_RETRY_SECONDS = 600;
    private static final int RETRY_SECONDS = 15;

    @Option(names = "--url", paramLabel = "URL", description = "The API. Default: SCSK_URL, or " + DEFAULT_URL + ".")
    @Nullable
    String url;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "The API's bearer token. Default: SCSK_API_TOKEN, which other users cannot see.")
    @Nullable
    String token;

    @Option(
            names = "--retry",
            paramLabel = "SECONDS",
            description = "How long to keep trying after losing the API. Default: " + RETRY_SECONDS + ", or "
                    + WAITING_RETRY_SECONDS + " when waiting for a result.")
    @Nullable
    Integer retrySeconds;

    ApiClient connect(Terminal terminal, boolean waits) {
        String address = url == null ? Objects.requireNonNullElse(terminal.variable("SCSK_URL"), DEFAULT_URL) : url;
        int seconds = Objects.requireNonNullElse(retrySeconds, waits ? WAITING_RETRY_SECONDS : RETRY_SECONDS);
        Server.checkRange("--retry", seconds, 0, Integer.MAX_VALUE);
        Http http = new Http(parse(address), readToken(terminal));
        return new ApiClient(http, new Retries(Duration.ofSeconds(seconds), http.base(), terminal));
    }

    private @Nullable String readToken(Terminal terminal) {
        String given = token == null ? terminal.variable("SCSK_API_TOKEN") : token;
        if (given == null) {
            return null;
        }
        // The JDK would refuse such a header with a message that holds the token.
        if (!given.strip().chars().allMatch(letter -> letter >= ' ' && letter <= '~')) {
            throw Exit.badInput("the token must be printable ASCII");
        }
        return given.strip();
    }

    private static String parse(String address) {
        String full = address.contains("://") ? address : "http://" + address;
        if (full.contains("@")) {
            throw Exit.badInput("the API's URL must not hold a user or a password; pass --token");
        }
        Exit bad = Exit.badInput("the API's URL must be like " + DEFAULT_URL + ", but is " + Text.quote(address));
        try {
            URI uri = new URI(full);
            if (!full.matches("(?i)https?://[^/?#][^?#]*") || uri.getPort() > ServerOptions.MAX_PORT) {
                throw bad;
            }
        } catch (URISyntaxException e) {
            throw bad;
        }
        return full.replaceFirst("/+$", "");
    }
}
