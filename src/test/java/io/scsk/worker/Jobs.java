package io.scsk.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.generator.Family;
import io.scsk.job.Budget;
import io.scsk.job.Job;
import io.scsk.job.JobProgress;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.problem.Instance;
import io.scsk.problem.Verifier;
import io.scsk.testing.TestQueue;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The jobs that the worker's tests send, and what they ask about them. */
final class Jobs {
    static final int ENDLESS_SECONDS = 3_600;

    private static final List<String> NEVER_PROVED = Family.PERMUTATIONS.generate(720, 1);

    private Jobs() {}

    static Job small(String id) {
        return Job.of(Family.RANDOM_DNA.generate(4, id.hashCode()), 1).withId(id);
    }

    static List<Job> small(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(n -> small(prefix + n)).toList();
    }

    /** Runs for its whole budget. */
    static Job lasting(String id, double seconds) {
        return Job.of(NEVER_PROVED, 0).withId(id).withBudget(new Budget(seconds, null));
    }

    static Job endless(String id) {
        return lasting(id, ENDLESS_SECONDS);
    }

    static void assertAnswers(Job job, Result result, Status status) {
        assertThat(result.status()).as("%s: %s", job.id(), result.error()).isEqualTo(status);
        assertThat(Verifier.findFault(
                        Instance.of(job.strings(), job.k()), result.answer().layout()))
                .isEmpty();
    }

    /** Waits until each job has a result, and checks that the first is optimal and true. */
    static void awaitOptimal(TestQueue queue, List<Job> jobs) {
        List<String> ids = jobs.stream().map(Job::id).toList();
        Map<String, Result> first = firstById(queue.results()
                .awaitUntil(
                        ids.size() + " results",
                        read -> read.size() >= ids.size()
                                && firstById(read).keySet().containsAll(ids)));
        jobs.forEach(job -> assertAnswers(job, first.get(job.id()), Status.OPTIMAL));
    }

    private static Map<String, Result> firstById(List<Result> results) {
        return results.stream().collect(Collectors.toMap(Result::id, result -> result, (first, later) -> first));
    }

    static List<Result> resultsOf(TestQueue queue, String id) {
        return queue.results().all().stream()
                .filter(result -> result.id().equals(id))
                .toList();
    }

    /** The message with which a slot begins each stretch of a job. */
    static Predicate<JobProgress> startInSlot(String id) {
        return progress -> progress.id().equals(id) && progress.phase().equals("starting");
    }

    static List<JobProgress> starts(TestQueue queue, String id) {
        return queue.progress().all().stream().filter(startInSlot(id)).toList();
    }

    /** Waits for the job's n-th start in a slot, counting from 1. */
    static JobProgress awaitStart(TestQueue queue, String id, int n) {
        return queue
                .progress()
                .awaitUntil(
                        "start " + n + " of " + id,
                        read -> read.stream().filter(startInSlot(id)).count() >= n)
                .stream()
                .filter(startInSlot(id))
                .toList()
                .get(n - 1);
    }

    static JobProgress awaitElapsed(TestQueue queue, String id, long millis) {
        return queue.progress()
                .awaitFirst(
                        id + " to run for " + millis + " ms",
                        progress -> progress.id().equals(id)
                                && progress.measures() != null
                                && progress.measures().elapsedMillis() >= millis);
    }

    static Map<String, String> named(String worker) {
        return Map.of("scsk.worker.name", worker);
    }
}
