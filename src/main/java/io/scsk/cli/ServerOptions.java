package io.scsk.cli;

import io.scsk.job.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code worker} and {@code api} share. */
final class ServerOptions {
    static final int MAX_PORT = 65_535;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            description = "Kafka brokers, with commas between. Default: KAFKA_BOOTSTRAP_SERVERS, or localhost:9092.")
    @Nullable
    String bootstrap;

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port. Default: QUARKUS_HTTP_PORT, or 8080.")
    @Nullable
    Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Default: QUARKUS_HTTP_HOST, or 127.0.0.1.")
    @Nullable
    String host;

    void apply() {
        Server.checkRange("--port", port, 0, MAX_PORT);
        if (bootstrap != null && !bootstrap.matches("[^,\\s]+:\\d{1,5}(\\s*,\\s*[^,\\s]+:\\d{1,5})*")) {
            throw Exit.badInput(
                    "--bootstrap must be HOST:PORT, or several with commas, but is " + Text.quote(bootstrap));
        }
        Server.set("kafka.bootstrap.servers", bootstrap);
        Server.set("quarkus.http.port", port);
        Server.set("quarkus.http.host", host);
    }
}
