package io.scsk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.Limits;
import io.scsk.job.Rejection;
import io.scsk.job.Result;
import io.scsk.job.ResultJson;
import io.scsk.job.Text;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The API's routes, as the client commands use them. */
final class ApiClient {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final String JSON = "application/json";
    private static final int ACCEPTED = 202;

    private final Http http;
    private final Retries retries;

    ApiClient(Http http, Retries retries) {
        this.http = http;
        this.retries = retries;
    }

    /** Returns once Kafka has all of the jobs, or throws if the API took none. */
    void submit(byte[] jsonLines) throws Refusal {
        JsonNode reply = retries.call(false, () -> requestJson("POST", "/api/jobs", jsonLines));
        if (!reply.has("id")) {
            throw notTheApi();
        }
    }

    JobStatus status(String id) throws Refusal {
        return new JobStatus(retries.call(false, () -> requestJson("GET", route(id, ""), null)));
    }

    JsonNode list(String query) throws Refusal {
        return retries.call(false, () -> requestJson("GET", "/api/jobs?" + query, null));
    }

    JobStatus cancel(String id, boolean jobExists) throws Refusal {
        return new JobStatus(retries.call(jobExists, () -> requestJson("DELETE", route(id, ""), null)));
    }

    /** Empty until the job has ended. */
    Optional<Result> result(String id) throws Refusal {
        return retries.call(false, () -> requestResult(id));
    }

    /** Follows the job to its end, through any number of dropped connections. */
    Result await(String id, Consumer<JobStatus> listener) throws Refusal {
        return retries.call(true, () -> {
            Optional<Result> result = requestResult(id);
            if (result.isEmpty()) {
                follow(id, listener);
                result = requestResult(id);
            }
            return result.orElseThrow(() -> new EOFException("the job has ended, but its result is not there yet"));
        });
    }

    /** The job as it was queued. Empty where Kafka no longer has it, or it never was a valid job. */
    Optional<Job> input(String id) {
        try {
            byte[] json = retries.call(false, () -> requestBytes("GET", route(id, "/input"), null));
            return Optional.of(JobJson.read(json, Limits.NONE));
        } catch (Refusal | Rejection unavailable) {
            return Optional.empty();
        }
    }

    private Optional<Result> requestResult(String id) throws IOException, Refusal {
        try (Http.Response response = open("GET", route(id, "/result"), JSON, null)) {
            byte[] body = response.body().readAllBytes();
            return response.status() == ACCEPTED ? Optional.empty() : Optional.of(ResultJson.read(body));
        } catch (Rejection cutShort) {
            throw new IOException("the result is unreadable: " + cutShort.getMessage(), cutShort);
        }
    }

    private void follow(String id, Consumer<JobStatus> listener) throws IOException, Refusal {
        try (Http.Response response = open("GET", route(id, "/events"), "text/event-stream", null)) {
            BufferedReader lines = new BufferedReader(new InputStreamReader(response.body(), UTF_8));
            for (String line; (line = lines.readLine()) != null; ) {
                retries.noteSignOfLife();
                if (line.startsWith("data:")) {
                    JobStatus status = new JobStatus(MAPPER.readTree(line.substring("data:".length())));
                    listener.accept(status);
                    if (status.isDone()) {
                        return;
                    }
                }
            }
        }
        throw new EOFException("the connection was closed");
    }

    private JsonNode requestJson(String method, String path, byte @Nullable [] body) throws IOException, Refusal {
        byte[] reply = requestBytes(method, path, body);
        if (reply.length > 0 && reply[0] != '{') {
            throw notTheApi();
        }
        return MAPPER.readTree(reply);
    }

    private byte[] requestBytes(String method, String path, byte @Nullable [] body) throws IOException, Refusal {
        try (Http.Response response = open(method, path, JSON, body)) {
            return response.body().readAllBytes();
        }
    }

    private Http.Response open(String method, String path, String accept, byte @Nullable [] body)
            throws IOException, Refusal {
        Http.Response response = http.send(method, path, accept, body);
        if (response.status() / 100 == 2) {
            return response;
        }
        try (response) {
            JsonNode problem = parseProblem(response.body().readAllBytes());
            String fallback = http.base() + " answered with HTTP status " + response.status();
            throw new Refusal(
                    response.status(),
                    problem.path("code").asText("HTTP_" + response.status()),
                    problem.path("detail").asText(fallback));
        }
    }

    // A proxy in between answers with a page of its own.
    private static JsonNode parseProblem(byte[] body) throws IOException {
        try {
            return MAPPER.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private Exit notTheApi() {
        return Exit.failure("what answers at " + http.base() + " is not scsk's API; check --url");
    }

    private static String route(String id, String tail) {
        // An empty id, or "..", would reach another route.
        if (!Job.isValidId(id)) {
            throw Exit.badInput("no job can have the id " + Text.quote(id));
        }
        return "/api/jobs/" + encode(id) + tail;
    }

    static String encode(String value) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20");
    }
}
