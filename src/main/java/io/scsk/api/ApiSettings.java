package io.scsk.api;

import io.scsk.queue.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.Config;

/**
 * The {@code scsk.api.*} settings.
 *
 * @param allowedHosts names by which a server without a token may be called, in lower case
 * @param patience how long a request waits for Kafka, or for the index to catch up
 */
record ApiSettings(Optional<String> token, Set<String> allowedHosts, Path indexFolder, Duration patience) {
    /**
     * Reads the settings.
     *
     * @throws IllegalArgumentException if one has a bad value, or they would leave the API open to a network
     */
    static ApiSettings from(Config config) {
        Settings settings = new Settings(config);
        Optional<String> token = settings.text("scsk.api.token").filter(text -> !text.isEmpty());
        if (token.isPresent() && !token.get().matches("[!-~]+")) {
            throw new IllegalArgumentException("scsk.api.token must be printable ASCII with no spaces");
        }
        String host = settings.text("quarkus.http.host").orElse("0.0.0.0");
        if (!settings.flag("scsk.api.allow-anonymous", false) && token.isEmpty() && !isLoopback(host)) {
            throw new IllegalArgumentException("the API would listen on " + host + " with no token. Set scsk.api.token"
                    + " (SCSK_API_TOKEN), or set scsk.api.allow-anonymous=true to let anyone there use it");
        }
        String hosts = settings.text("scsk.api.allowed-hosts").orElse("");
        return new ApiSettings(
                token,
                Arrays.stream(hosts.toLowerCase(Locale.ROOT).split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .collect(Collectors.toUnmodifiableSet()),
                Path.of(settings.text("scsk.api.index-dir").orElse(System.getProperty("java.io.tmpdir"))),
                settings.duration("scsk.api.kafka-timeout", Duration.ofSeconds(4), Duration.ofMillis(100)));
    }

    private static boolean isLoopback(String host) {
        try {
            return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            return false;
        }
    }

    @Override
    public String toString() {
        return "ApiSettings, which hold a secret";
    }
}
