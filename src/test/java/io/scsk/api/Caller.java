package io.scsk.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import io.scsk.testing.TopicReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An HTTP client of one API process. */
record Caller(ScskProcess server, Map<String, String> headers) {
    /** A loaded machine must not turn into a 503. */
    static final Map<String, String> PATIENT = Map.of("scsk.api.kafka-timeout", "60s");

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Reply(int status, HttpHeaders headers, String text) {
        JsonNode json() {
            return parse(text);
        }

        String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        Reply expect(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            return this;
        }

        /** Returns the problem's detail. */
        String expectProblem(int expected, String code) {
            expect(expected);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            assertThat(json().path("status").asInt()).isEqualTo(expected);
            assertThat(json().path("code").asText()).as(text).isEqualTo(code);
            return json().path("detail").asText();
        }
    }

    Caller(ScskProcess server) {
        this(server, Map.of());
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new AssertionError("not JSON: " + json, e);
        }
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    static String path(String id) {
        return "/api/jobs/" + encode(id);
    }

    Caller with(String header, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(header, value);
        return new Caller(server, all);
    }

    Reply get(String path) {
        return send("GET", path, BodyPublishers.noBody());
    }

    Reply delete(String path) {
        return send("DELETE", path, BodyPublishers.noBody());
    }

    Reply submit(String query, String body) {
        return submit(query, body.getBytes(UTF_8));
    }

    Reply submit(String query, byte[] body) {
        return send("POST", "/api/jobs?" + query, BodyPublishers.ofByteArray(body));
    }

    JsonNode status(String id) {
        return get(path(id)).expect(200).json();
    }

    JsonNode await(String path, Predicate<JsonNode> condition) {
        return TestQueue.patiently(path).until(() -> get(path).json(), condition);
    }

    Reply send(String method, String path, BodyPublisher body) {
        HttpResponse<String> response = exchange(method, path, body, BodyHandlers.ofString());
        return new Reply(response.statusCode(), response.headers(), response.body());
    }

    Stream<JsonNode> events(String id) {
        var response = exchange("GET", path(id) + "/events", BodyPublishers.noBody(), BodyHandlers.ofLines());
        assertThat(response.headers().firstValue("Content-Type").orElse("")).startsWith("text/event-stream");
        return response.body().filter(line -> line.startsWith("data:")).map(line -> parse(line.substring(5)));
    }

    private <T> HttpResponse<T> exchange(
            String method, String path, BodyPublisher body, HttpResponse.BodyHandler<T> handler) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(server.uri(path)).method(method, body).timeout(TopicReader.PATIENCE);
        headers.forEach(request::header);
        try {
            return HTTP.send(request.build(), handler);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
