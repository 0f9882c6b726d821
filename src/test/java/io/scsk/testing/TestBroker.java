package io.scsk.testing;

import io.scsk.queue.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/** A real broker in the test's JVM, with short timeouts. */
public final class TestBroker implements AutoCloseable {
    /** A lease that is not renewed ends after 4 s, and a silent share group member is dropped after 6 s. */
    private static final Map<String, String> SHORT_TIMEOUTS = Map.of(
            "group.share.min.record.lock.duration.ms", "1000",
            "group.share.record.lock.duration.ms", "4000",
            "group.share.min.session.timeout.ms", "1000",
            "group.share.session.timeout.ms", "6000",
            // Kafka's default, which is what a cluster is likely to have.
            "group.share.delivery.count.limit", "5",
            "group.min.session.timeout.ms", "1000",
            "log.flush.interval.ms", String.valueOf(Long.MAX_VALUE));

    private static TestBroker shared;

    private final Path folder;
    private final Map<String, String> settings = new HashMap<>(SHORT_TIMEOUTS);
    private EmbeddedBroker broker;

    private TestBroker(Map<String, String> overrides) throws IOException {
        folder = Files.createTempDirectory("scsk-broker");
        settings.putAll(overrides);
        broker = EmbeddedBroker.start(folder, 0, settings);
    }

    /** One broker for all tests of this JVM. Never close it; a test that stops it must start it again. */
    public static synchronized TestBroker shared() {
        if (shared == null) {
            shared = start(Map.of());
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    /** A broker of the caller's own, with these broker settings. */
    public static TestBroker start(Map<String, String> overrides) {
        TestLogs.showWarnings();
        try {
            return new TestBroker(overrides);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    public void stop() {
        try {
            broker.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts it again with the same data and port, stopping it first if it runs. */
    public void restart() {
        stop();
        try {
            broker = EmbeddedBroker.start(folder, broker.port(), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        stop();
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
