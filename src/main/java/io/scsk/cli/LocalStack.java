package io.scsk.cli;

import io.scsk.job.Text;
import io.scsk.queue.EmbeddedBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The broker of {@code local}, its data folder, and the settings that point the worker and the API at it. */
final class LocalStack implements AutoCloseable {
    static final String DATA = "scsk.local.data";
    static final String KAFKA_PORT = "scsk.local.kafka-port";
    static final String WORKER = "scsk.local.worker";
    static final String HTTP_PORT = "quarkus.http.port";

    private static final String HOST = "127.0.0.1";
    private static final int USUAL_HTTP_PORT = 8080;
    private static final int USUAL_KAFKA_PORT = 9092;

    private final EmbeddedBroker broker;
    private final Path folder;
    private final boolean isTemporary;
    private final int httpPort;
    private final @Nullable String token;

    private LocalStack(EmbeddedBroker broker, Path folder, boolean isTemporary, int httpPort, @Nullable String token) {
        this.broker = broker;
        this.folder = folder;
        this.isTemporary = isTemporary;
        this.httpPort = httpPort;
        this.token = token;
    }

    /** A run for one file takes free ports, so that it can stand beside another, and logs only trouble. */
    static LocalStack start(boolean isForOneFile, Terminal terminal) throws IOException {
        int wantedHttpPort = port(HTTP_PORT, isForOneFile ? 0 : USUAL_HTTP_PORT, terminal);
        int kafkaPort = port(KAFKA_PORT, isForOneFile ? 0 : USUAL_KAFKA_PORT, terminal);
        String data = setting(DATA, terminal);
        // The port is held while Kafka starts, so that nobody else is given it meanwhile.
        try (ServerSocket http = reserve(wantedHttpPort)) {
            Path folder = data == null ? Files.createTempDirectory("scsk-local-") : Path.of(data);
            EmbeddedBroker broker = startBroker(folder, data == null, kafkaPort);
            LocalStack stack = new LocalStack(
                    broker, folder, data == null, http.getLocalPort(), setting("scsk.api.token", terminal));
            stack.configure(isForOneFile, terminal);
            return stack;
        }
    }

    private static ServerSocket reserve(int port) {
        try {
            return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw Exit.failure("port " + port + ", for HTTP, is in use or not allowed; choose another with --port");
        }
    }

    private static EmbeddedBroker startBroker(Path folder, boolean isTemporary, int port) throws IOException {
        try {
            return EmbeddedBroker.start(folder, port);
        } catch (IOException e) {
            if (isTemporary) {
                delete(folder);
            }
            throw Exit.failure(e.getMessage() + "; see --kafka-port and --data");
        }
    }

    private void configure(boolean isForOneFile, Terminal terminal) {
        Server.setRoles(!"false".equalsIgnoreCase(setting(WORKER, terminal)), true);
        Server.set("kafka.bootstrap.servers", broker.bootstrapServers());
        // The environment may hold the settings for a real cluster.
        Server.set("kafka.security.protocol", "PLAINTEXT");
        Server.set("quarkus.http.host", HOST);
        Server.set(HTTP_PORT, httpPort);
        // With no other worker to drain to, a running job goes straight back into the data folder.
        setDefault("scsk.worker.grace-period", "0", terminal);
        setDefault("scsk.topics.partitions", "2", terminal);
        setDefault("quarkus.log.level", "WARN", terminal);
        if (isForOneFile) {
            setDefault("scsk.log.level", "WARN", terminal);
        }
    }

    /** Looks where Quarkus would, which has not started yet: the system property, then its environment variable. */
    private static @Nullable String setting(String name, Terminal terminal) {
        String property = System.getProperty(name);
        return property == null ? terminal.variable(variableOf(name)) : property;
    }

    private static String variableOf(String setting) {
        return setting.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
    }

    private static void setDefault(String name, String value, Terminal terminal) {
        Server.set(name, setting(name, terminal) == null ? value : null);
    }

    private static int port(String name, int usual, Terminal terminal) {
        String value = setting(name, terminal);
        if (value != null && (!value.matches("\\d{1,5}") || Integer.parseInt(value) > ServerOptions.MAX_PORT)) {
            throw Exit.badInput(variableOf(name) + " must be a port number, but is " + Text.quote(value));
        }
        return value == null ? usual : Integer.parseInt(value);
    }

    String url() {
        return "http://" + HOST + ":" + httpPort;
    }

    @Nullable
    String token() {
        return token;
    }

    String describe() {
        return "  dashboard and API  " + url() + "\n  Kafka              " + broker.bootstrapServers()
                + "\n  data               "
                + (isTemporary ? "deleted on exit; --data keeps it" : Text.printable(folder.toString()));
    }

    @Override
    public void close() throws IOException {
        broker.close();
        if (isTemporary) {
            delete(folder);
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
