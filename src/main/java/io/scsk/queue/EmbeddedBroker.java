package io.scsk.queue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jboss.logmanager.Logger;

/** A real Kafka broker and its controller inside this process, on loopback, with their data in one folder. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int NODE = 1;

    /** The broker may start before Quarkus has set levels. The log manager forgets a logger that nobody holds. */
    private static final List<Logger> KAFKA_LOGGERS = Stream.of("kafka", "org.apache.kafka", "state.change.logger")
            .map(Logger::getLogger)
            .toList();

    /** At some starts it logs a stack trace because the controller registers before it is elected, and tries again. */
    private static final Logger CONTROLLER_REQUESTS = Logger.getLogger("kafka.server.ControllerApis");

    private final KafkaRaftServer server;
    private final FileChannel folderLock;
    private final int port;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedBroker(KafkaRaftServer server, FileChannel folderLock, int port) {
        this.server = server;
        this.folderLock = folderLock;
        this.port = port;
    }

    /**
     * Starts a broker, and returns once it serves. Kafka's files go in the subfolder {@code kafka}, and are opened
     * again by the next start, on any port.
     *
     * @param port for clients, or 0 for any free one; the controller takes the next
     * @throws IOException with a message for the user, if a port or the folder cannot be had
     */
    public static EmbeddedBroker start(Path folder, int port) throws IOException {
        return start(folder, port, Map.of());
    }

    /** The same, with broker settings that replace ours. The listeners are named CLIENT and CONTROLLER. */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) throws IOException {
        KAFKA_LOGGERS.stream().filter(logger -> logger.getLevel() == null).forEach(l -> l.setLevel(Level.SEVERE));
        CONTROLLER_REQUESTS.setLevel(Level.OFF);
        int clientPort = port == 0 ? freePortPair() : port;
        requireFree(clientPort, "Kafka");
        requireFree(clientPort + 1, "Kafka's controller");
        FileChannel folderLock = lock(folder);
        try {
            Path logs = folder.toAbsolutePath().resolve("kafka");
            format(logs);
            Properties settings = settings(logs, clientPort);
            settings.putAll(overrides);
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            startOrStop(server);
            return new EmbeddedBroker(server, folderLock, clientPort);
        } catch (Exception e) {
            folderLock.close();
            throw new IOException("Kafka could not start on the data folder " + folder + ": " + e.getMessage(), e);
        }
    }

    private static void startOrStop(KafkaRaftServer server) {
        try {
            server.startup();
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
    }

    private static FileChannel lock(Path folder) throws IOException {
        if (folder.toAbsolutePath().toString().contains(",")) {
            throw new IOException(
                    "Kafka cannot use a data folder with a comma in its path: " + folder.toAbsolutePath());
        }
        FileChannel file;
        try {
            Files.createDirectories(folder);
            file = FileChannel.open(folder.resolve("kafka.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new IOException("cannot write to the data folder " + folder + " (" + e + ")", e);
        }
        if (!tryLock(file)) {
            file.close();
            throw new IOException("the data folder " + folder + " is in use by another broker");
        }
        return file;
    }

    private static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static void format(Path logs) throws Exception {
        if (Files.exists(logs.resolve("meta.properties"))) {
            return;
        }
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setControllerListenerName("CONTROLLER")
                .addDirectory(logs.toString())
                .setMetadataLogDirectory(logs.toString())
                .run();
    }

    private static Properties settings(Path logs, int port) {
        String controller = HOST + ":" + (port + 1);
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", String.valueOf(NODE));
        settings.put("log.dirs", logs.toString());
        settings.put("listeners", "CLIENT://" + HOST + ":" + port + ",CONTROLLER://" + controller);
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        for (String internal : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            settings.put(internal + ".replication.factor", "1");
            settings.put(internal + ".num.partitions", "1");
        }
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        settings.put("auto.create.topics.enable", "false");
        settings.put("socket.request.max.bytes", String.valueOf(Integer.MAX_VALUE));
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("group.share.delivery.count.limit", "10");
        settings.put("group.share.partition.max.record.locks", "10000");
        // A new share group gets its partition at its second heartbeat, which the first long job has to wait for.
        settings.put("group.share.min.heartbeat.interval.ms", "250");
        settings.put("group.share.heartbeat.interval.ms", "500");
        // A group that forgot its offsets would run every kept job again.
        settings.put("offsets.retention.minutes", String.valueOf(10 * 365 * 24 * 60));
        // There is no replica, so only the disk stands between a power cut and a lost job.
        settings.put("log.flush.interval.ms", "1000");
        settings.put("log.flush.scheduler.interval.ms", "1000");
        // After a crash, the new broker is refused until the old one's session has run out.
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("broker.session.timeout.ms", "4000");
        settings.put("controlled.shutdown.enable", "false");
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(4 << 20));
        settings.put("log.index.size.max.bytes", String.valueOf(1 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("background.threads", "2");
        settings.put("metric.reporters", "");
        return settings;
    }

    // Below the range from which the system numbers outgoing connections, so that a restart finds the ports free.
    private static int freePortPair() throws IOException {
        for (int tries = 0; tries < 100; tries++) {
            int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
            if (isFree(port) && isFree(port + 1)) {
                return port;
            }
        }
        throw new IOException("found no two free ports for Kafka on " + HOST);
    }

    private static void requireFree(int port, String user) throws IOException {
        if (port < 1 || port > 65_535) {
            throw new IOException("the port for " + user + " must be from 1 to 65535, but is " + port);
        }
        if (!isFree(port)) {
            throw new IOException("port " + port + ", for " + user + ", is in use or not allowed");
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    public int port() {
        return port;
    }

    public String bootstrapServers() {
        return HOST + ":" + port;
    }

    /** Stops the broker with its data flushed. Close its clients first. */
    @Override
    public void close() throws IOException {
        if (!closed.getAndSet(true)) {
            try (folderLock) {
                server.shutdown();
                server.awaitShutdown();
            }
        }
    }
}
