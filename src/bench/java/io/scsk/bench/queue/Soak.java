package io.scsk.bench.queue;

import io.scsk.generator.Family;
import io.scsk.job.Answer;
import io.scsk.job.Budget;
import io.scsk.job.Job;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.problem.Instance;
import io.scsk.problem.Verifier;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Mixed jobs on three workers, while workers are killed and the broker restarts. The arguments are the numbers of
 * jobs, kills and restarts. It exits with 1 if a job is lost or failed, or a result is wrong.
 */
public final class Soak {
    private static final int WORKERS = 3;
    private static final Duration BETWEEN_KILLS = Duration.ofSeconds(7);
    private static final List<String> NEVER_PROVED = Family.PERMUTATIONS.generate(720, 1);
    private static final List<Family> FAMILIES =
            List.of(Family.RANDOM_DNA, Family.BINARY, Family.MIXED, Family.READS, Family.PERIODIC);

    private final Random random = new Random(1);
    private final TestBroker broker;
    private final TestQueue queue;

    private Soak(TestBroker broker, TestQueue queue) {
        this.broker = broker;
        this.queue = queue;
    }

    public static void main(String[] arguments) throws InterruptedException {
        int[] numbers = {10_000, 20, 2};
        for (int i = 0; i < arguments.length; i++) {
            numbers[i] = Integer.parseInt(arguments[i]);
        }
        boolean passed;
        try (TestBroker broker = TestBroker.start(Map.of("group.share.record.lock.duration.ms", "15000"));
                TestQueue queue = new TestQueue(broker, Map.of("scsk.topics.partitions", "12")).withTopics()) {
            passed = new Soak(broker, queue).run(numbers[0], numbers[1], numbers[2]);
        }
        System.exit(passed ? 0 : 1);
    }

    private boolean run(int count, int kills, int restarts) throws InterruptedException {
        List<Job> jobs = IntStream.range(0, count).mapToObj(this::job).toList();
        List<ScskProcess> workers = new ArrayList<>();
        for (int i = 0; i < WORKERS; i++) {
            workers.add(queue.start("worker", Map.of()));
        }
        workers.forEach(ScskProcess::awaitReady);
        long start = System.nanoTime();
        for (int round = 0; round < kills; round++) {
            long next = System.nanoTime() + BETWEEN_KILLS.toNanos();
            // The oldest worker, and right after a burst, so that each kill falls on work in progress.
            ScskProcess victim = workers.remove(0).awaitReady();
            queue.submit(jobs.subList(count * round / kills, count * (round + 1) / kills));
            Thread.sleep(random.nextInt(1_500));
            victim.kill();
            workers.add(queue.start("worker", Map.of()));
            if ((round + 1) * (restarts + 1) / (kills + 1) > round * (restarts + 1) / (kills + 1)) {
                broker.restart();
                System.err.println("restarted the broker");
            }
            System.err.printf("kill %d of %d%n", round + 1, kills);
            Thread.sleep(Math.max(0, (next - System.nanoTime()) / 1_000_000));
        }
        TestQueue.patiently("an empty backlog")
                .atMost(Duration.ofMinutes(10))
                .until(() -> queue.admin().backlog().total() == 0);
        System.out.printf(
                "%,d jobs on %d workers, with %d kills and %d broker restarts, in %d s%n%n",
                count, WORKERS, kills, restarts, (System.nanoTime() - start) / 1_000_000_000);
        return report(jobs, queue.results().all());
    }

    /** One in a hundred runs for its whole budget, one is invalid, four have 200 reads, and the rest are small. */
    private Job job(int number) {
        int kind = random.nextInt(100);
        Job job;
        if (kind == 0) {
            job = Job.of(NEVER_PROVED, 0).withBudget(new Budget(0.5 + 2 * random.nextDouble(), null));
        } else if (kind == 1) {
            job = Job.of(List.of(), 0);
        } else {
            List<String> strings = kind < 6
                    ? Family.READS.generate(200, number)
                    : FAMILIES.get(random.nextInt(FAMILIES.size())).generate(3 + random.nextInt(12), number);
            job = Job.of(strings, random.nextInt(4)).withBudget(new Budget(5, null));
        }
        return job.withId("soak-" + number);
    }

    private static boolean report(List<Job> jobs, List<Result> results) {
        Map<String, List<Result>> byId = results.stream().collect(Collectors.groupingBy(Result::id));
        Map<Status, Integer> outcomes = new TreeMap<>();
        int lost = 0;
        int wrong = 0;
        for (Job job : jobs) {
            List<Result> own = byId.getOrDefault(job.id(), List.of());
            if (own.isEmpty()) {
                System.err.println(job.id() + " is lost");
                lost++;
                continue;
            }
            outcomes.merge(own.get(0).status(), 1, Integer::sum);
            for (Result result : own) {
                Optional<String> fault = fault(job, result, own);
                fault.ifPresent(why -> System.err.println(job.id() + ": " + why));
                wrong += fault.isPresent() ? 1 : 0;
            }
        }
        System.out.printf("| what | count |%n| --- | ---: |%n");
        outcomes.forEach((status, n) -> System.out.printf("| `%s` | %,d |%n", status, n));
        System.out.printf("| lost | %,d |%n| wrong | %,d |%n", lost, wrong);
        System.out.printf("| duplicate results | %,d |%n", results.size() - byId.size());
        System.out.printf(
                "| results from a later attempt | %,d |%n",
                results.stream().filter(result -> result.attempt() > 1).count());
        return lost == 0 && wrong == 0;
    }

    private static Optional<String> fault(Job job, Result result, List<Result> allOfTheJob) {
        if (job.strings().isEmpty()) {
            return result.status() == Status.REJECTED ? Optional.empty() : Optional.of("it was not rejected");
        }
        Answer answer = result.answer();
        if (answer == null || result.status() == Status.CANCELLED) {
            return Optional.of(result.status() + " " + result.error());
        }
        if ((result.status() == Status.OPTIMAL) != (answer.lowerBound() == answer.length())) {
            return Optional.of(result.status() + " does not match its bound");
        }
        if (allOfTheJob.stream()
                .anyMatch(other -> other.answer() != null && other.answer().length() < answer.lowerBound())) {
            return Optional.of("its bound is above the length of an answer");
        }
        return Verifier.findFault(Instance.of(job.strings(), job.k()), answer.layout());
    }
}
