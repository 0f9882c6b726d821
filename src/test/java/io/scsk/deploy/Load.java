package io.scsk.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.generator.Family;
import io.scsk.job.Budget;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.Result;
import io.scsk.problem.Instance;
import io.scsk.problem.Verifier;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestQueue;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Jobs for a fleet, sent through its API. */
final class Load {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Load() {}

    static List<Job> smallJobs(int count) {
        return IntStream.range(0, count)
                .mapToObj(seed -> Job.of(Family.RANDOM_DNA.generate(8, seed), 1).withId("small-" + seed))
                .toList();
    }

    /** A job that is never proved, and so keeps a slot for its whole budget. */
    static Job longJob(String id, double seconds) {
        return Job.of(Family.PERMUTATIONS.generate(720, 1), 0).withId(id).withBudget(new Budget(seconds, null));
    }

    /** Returns the HTTP status, trying again after a 503 as a client should. An empty token is not sent. */
    static int post(ScskProcess api, String token, List<Job> jobs) {
        String lines = jobs.stream()
                .map(job -> new String(JobJson.write(job), StandardCharsets.UTF_8))
                .collect(Collectors.joining("\n"));
        HttpRequest.Builder request =
                HttpRequest.newBuilder(api.uri("/api/jobs")).POST(HttpRequest.BodyPublishers.ofString(lines));
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        return TestQueue.patiently("the API to take the jobs")
                .until(
                        () -> HTTP.send(request.build(), HttpResponse.BodyHandlers.discarding())
                                .statusCode(),
                        status -> status != 503);
    }

    static void awaitValidAnswers(TestQueue queue, List<Job> jobs) {
        for (Job job : jobs) {
            Result result = queue.awaitResult(job.id());
            assertThat(result.answer()).as("the answer in %s", result).isNotNull();
            assertThat(Verifier.findFault(
                            Instance.of(job.strings(), job.k()), result.answer().layout()))
                    .isEmpty();
        }
    }
}
