package io.scsk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.scsk.job.Rejection;
import io.scsk.job.Status;
import io.scsk.testing.ScskProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Faults that a real API cannot be made to show on cue, from a server that plays a script. */
class ClientRetryTest {
    private record Reply(int status, String body) {}

    private static final Reply AWAY = new Reply(503, "{\"code\":\"KAFKA_UNAVAILABLE\",\"detail\":\"Kafka is away\"}");
    private static final Reply PENDING = new Reply(202, "{\"id\":\"x\"}");

    private final Queue<Reply> script = new ConcurrentLinkedQueue<>();
    private final List<String> posted = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            if (exchange.getRequestMethod().equals("POST")) {
                posted.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            }
            Reply reply = script.isEmpty() ? AWAY : script.remove();
            exchange.sendResponseHeaders(reply.status(), 0);
            exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private Run run(String... args) {
        String url = "--url=127.0.0.1:" + server.getAddress().getPort();
        return Run.of("ab\n", Stream.concat(Stream.of(args), Stream.of(url)).toArray(String[]::new));
    }

    @Test
    void waitingSurvivesAnOutageALaggingReplicaAndAStreamCutShort() throws Rejection {
        script.addAll(List.of(
                AWAY,
                PENDING,
                new Reply(404, "{\"code\":\"JOB_NOT_FOUND\"}"),
                PENDING,
                new Reply(200, "data: {\"state\":\"RUNNING\"}\n\ndata: {\"sta"),
                new Reply(502, "<html>Bad gateway</html>"),
                PENDING,
                new Reply(200, ":\n\ndata: {\"state\":\"DONE\"}\n\n"),
                new Reply(200, """
                    {"id":"x","status":"OPTIMAL","superstring":"ab","lowerBound":2,"offsets":[0]}""")));
        Run run = run("submit", "-", "--wait", "--json", "--retry", "60");
        assertThat(run.result().status()).isEqualTo(Status.OPTIMAL);
        assertThat(script).isEmpty();
        assertThat(posted).hasSize(2).containsOnly(posted.get(0)).allMatch(body -> body.contains("\"id\""));
    }

    @Test
    void aLastingOutageIsGivenUpWithItsCause() {
        Run run = run("submit", "-", "--retry", "0");
        assertThat(run.exitCode()).isOne();
        assertThat(run.err()).contains("gave up", "Kafka is away");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void anotherServersSuccessIsNotTakenForAnAcceptedJob() {
        script.add(new Reply(200, "<html>Welcome</html>"));
        Run run = run("submit", "-");
        assertThat(run.exitCode()).isOne();
        assertThat(run.err()).contains("not scsk's API");
    }

    @Test
    void anAddressWhereNothingListensFailsAtOnce() {
        Run run = Run.of("ab\n", "submit", "-", "--wait", "--url", "http://127.0.0.1:" + ScskProcess.freePort());
        assertThat(run.exitCode()).isOne();
        assertThat(run.err()).contains("cannot reach the API", "--url");
    }
}
