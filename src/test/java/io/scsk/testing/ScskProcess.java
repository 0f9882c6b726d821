package io.scsk.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** The packaged application as a real process. Its output is kept in {@code target/process-logs}. */
public final class ScskProcess implements AutoCloseable {
    public static final Path JAR = Path.of("target/quarkus-app/quarkus-run.jar").toAbsolutePath();

    /** Quick to start. Options in the variable JDK_JAVA_OPTIONS or JAVA_TOOL_OPTIONS come on top. */
    public static final List<String> QUICK_JVM =
            List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:MaxRAM=4g", "-XX:-UsePerfData");

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();
    private static final Set<Integer> PORTS_GIVEN = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Process::destroyForcibly)));
    }

    private final Process process;
    private final Path output;
    private final Path log;
    private final int port;

    /** Runs the arguments as they are; {@code port} only says where the process will serve HTTP. */
    public ScskProcess(List<String> jvmOptions, Map<String, String> environment, int port, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        command.addAll(List.of("-jar", JAR.toString()));
        command.addAll(arguments);
        this.port = port;
        try {
            Path folder = Files.createDirectories(Path.of("target/process-logs"));
            log = Files.createTempFile(folder, arguments.get(0) + "-", ".log");
            output = Path.of(log + ".out");
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectError(log.toFile()).redirectOutput(output.toFile());
            builder.environment().keySet().removeIf(name -> name.matches("(SCSK|KAFKA|QUARKUS)_.*"));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        RUNNING.add(process);
    }

    /** Starts a server command on a free loopback port, without waiting for it. */
    public static ScskProcess server(Map<String, String> environment, String... arguments) {
        int port = freePort();
        Map<String, String> all = new HashMap<>(environment);
        all.putIfAbsent("QUARKUS_HTTP_HOST", "127.0.0.1");
        all.put("QUARKUS_HTTP_PORT", String.valueOf(port));
        return new ScskProcess(QUICK_JVM, all, port, List.of(arguments));
    }

    /** A port below the range of outgoing connections, one of which could take it before its server starts. */
    public static int freePort() {
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(10_000, 20_000);
            if (PORTS_GIVEN.add(port) && isFree(port)) {
                return port;
            }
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

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    public HttpResponse<String> get(String path) {
        try {
            HttpRequest request = HttpRequest.newBuilder(uri(path))
                    .timeout(Duration.ofSeconds(30))
                    .build();
            return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    public ScskProcess awaitReady() {
        awaitStatus("/q/health/ready", 200);
        return this;
    }

    /** Returns the body that came with the status. */
    public String awaitStatus(String path, int status) {
        return TestQueue.patiently(path + " to answer " + status + "; see " + log)
                .ignoreException(UncheckedIOException.class)
                .failFast(this::requireAlive)
                .until(() -> get(path), response -> response.statusCode() == status)
                .body();
    }

    public void awaitLog(String text) {
        TestQueue.patiently("\"" + text + "\" in " + log).until(() -> log().contains(text));
    }

    private void requireAlive() {
        if (!process.isAlive()) {
            throw new AssertionError("the process ended with " + process.exitValue() + ":\n" + log());
        }
    }

    /** The sum of a metric's series that have all these labels, each given as {@code lane="long"}. */
    public double metric(String name, String... labels) {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
                .filter(line -> Arrays.stream(labels).allMatch(line::contains))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    /** Standard error so far. */
    public String log() {
        return read(log);
    }

    /** Standard output so far. */
    public String output() {
        return read(output);
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends SIGTERM, without waiting. */
    public void terminate() {
        process.destroy();
    }

    /** Sends SIGKILL, and waits for the end. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    public void freeze() {
        signal("STOP");
    }

    public void thaw() {
        signal("CONT");
    }

    private void signal(String name) {
        try {
            if (waitFor(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid()).start()) != 0) {
                throw new AssertionError("could not send SIG" + name + " to " + pid());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the exit code. */
    public int awaitExit() {
        int code = waitFor(process);
        RUNNING.remove(process);
        return code;
    }

    private int waitFor(Process awaited) {
        try {
            if (!awaited.waitFor(TopicReader.PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new AssertionError("the process did not end; see " + log);
            }
            return awaited.exitValue();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        kill();
    }
}
