package io.scsk.bench.queue;

import io.scsk.generator.Family;
import io.scsk.job.Job;
import io.scsk.job.JobJson;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.testing.ScskProcess;
import io.scsk.testing.TestBroker;
import io.scsk.testing.TestQueue;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * One worker's rate on jobs of ten strings, beside {@code solve} on the same jobs and a bare Kafka loop; then its
 * latency, and its heap as jobs go through. The argument is the number of jobs. It exits with 1 if a target is missed.
 */
public final class Throughput {
    private static final List<String> JVM = List.of("-Xmx2g", "-XX:+UseG1GC");
    private static final int HEAP_SAMPLES = 5;

    /** Twice the noise of buffers that come and go, and less than keeping each job's id would take. */
    private static final double HEAP_GROWTH_ALLOWED_MB = 4;

    private Throughput() {}

    public static void main(String[] arguments) throws Exception {
        int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100_000;
        boolean met;
        try (TestBroker broker = TestBroker.start(Map.of("group.share.record.lock.duration.ms", "30000"));
                TestQueue queue = new TestQueue(broker, Map.of("scsk.topics.partitions", "12")).withTopics()) {
            met = measure(queue, count);
        }
        System.exit(met ? 0 : 1);
    }

    /** Jobs a second over a whole run in a new JVM, and over its second half, when the JIT has done its work. */
    private record Rate(double whole, double warm) {
        static Rate of(int jobs, double halfSeconds, double wholeSeconds) {
            return new Rate(jobs / wholeSeconds, jobs / 2.0 / (wholeSeconds - halfSeconds));
        }

        void print(String of) {
            System.out.printf("| %s | %,.0f | %,.0f |%n", of, whole, warm);
        }
    }

    private static boolean measure(TestQueue queue, int count) throws Exception {
        List<Job> jobs = jobs("rate-", count);
        Rate solve = solveRate(jobs);
        queue.submit(jobs);
        Rate bare = bareRate(queue, count);

        try (ScskProcess worker = startWorker(queue);
                ResultStream results = new ResultStream(queue)) {
            Rate rate = workerRate(queue, worker, results, count);
            double ratio = rate.whole() / Math.min(solve.whole(), bare.whole());
            double warmRatio = rate.warm() / Math.min(solve.warm(), bare.warm());
            System.out.printf("| %,d jobs of 10 strings, K = 2 | jobs a second | in the second half |%n", count);
            System.out.printf("| --- | ---: | ---: |%n");
            solve.print("`solve` on a batch");
            bare.print("bare Kafka consume-and-produce loop");
            rate.print("one worker");
            System.out.printf("| worker over the slower baseline (target 0.50) | %.2f | %.2f |%n%n", ratio, warmRatio);

            System.out.printf("| submitted a second | median, ms | 99th percentile, ms |%n| ---: | ---: | ---: |%n");
            for (int perSecond : new int[] {100, (int) (rate.warm() / 4)}) {
                double[] millis = results.latencies(jobs("paced-" + perSecond + "-", perSecond * 8), perSecond);
                Arrays.sort(millis);
                System.out.printf(
                        "| %,d | %.1f | %.1f |%n",
                        perSecond, millis[millis.length / 2], millis[millis.length * 99 / 100]);
            }
            boolean flat = heapStaysFlat(queue, worker, count);
            return ratio >= 0.5 && flat;
        }
    }

    private static List<Job> jobs(String prefix, int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> Job.of(Family.RANDOM_DNA.generate(10, n), 2).withId(prefix + n))
                .toList();
    }

    /** Without the start of the process, which the worker's rate leaves out too. */
    private static Rate solveRate(List<Job> jobs) throws IOException {
        double startUp = solveSeconds(jobs.subList(0, 2));
        double half = solveSeconds(jobs.subList(0, jobs.size() / 2));
        return Rate.of(jobs.size(), half - startUp, solveSeconds(jobs) - startUp);
    }

    private static double solveSeconds(List<Job> jobs) throws IOException {
        Path file = Files.createTempFile("scsk-bench", ".jsonl");
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                for (Job job : jobs) {
                    out.write(JobJson.write(job));
                    out.write('\n');
                }
            }
            long start = System.nanoTime();
            try (ScskProcess solve = new ScskProcess(JVM, Map.of(), 0, List.of("solve", "--json", file.toString()))) {
                int exit = solve.awaitExit();
                double seconds = (System.nanoTime() - start) / 1e9;
                require(exit == 0 && solve.output().lines().count() == jobs.size(), "solve failed: " + solve.log());
                return seconds;
            }
        } finally {
            Files.delete(file);
        }
    }

    /** At least once, like the worker: it commits what Kafka has confirmed. It copies the jobs to the dead letters. */
    private static Rate bareRate(TestQueue queue, int count) {
        try (Consumer<byte[], byte[]> consumer =
                        queue.settings().clients().consumer("bare", Map.of("group.id", "bare"));
                Producer<byte[], byte[]> producer = queue.settings().clients().producer("bare", Map.of())) {
            consumer.subscribe(List.of(queue.topics().jobs()));
            long[] nanos = new long[count];
            for (int copied = 0; copied < count; ) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    nanos[copied++] = System.nanoTime();
                    var unused =
                            producer.send(new ProducerRecord<>(queue.topics().dead(), record.key(), record.value()));
                }
                producer.flush();
                consumer.commitAsync();
            }
            return Rate.of(count, (nanos[count / 2] - nanos[0]) / 1e9, (System.nanoTime() - nanos[0]) / 1e9);
        }
    }

    private static ScskProcess startWorker(TestQueue queue) {
        int port = ScskProcess.freePort();
        Map<String, String> environment = queue.environment(Map.of("quarkus.http.port", String.valueOf(port)));
        return new ScskProcess(JVM, environment, port, List.of("worker"));
    }

    /** From a cold start, by the broker's times of the first and last result. They are read only afterwards. */
    private static Rate workerRate(TestQueue queue, ScskProcess worker, ResultStream results, int count) {
        worker.awaitReady();
        awaitServed(queue);
        List<Long> times = new ArrayList<>();
        results.read(count, (Result result, Long time) -> {
            require(result.status() == Status.OPTIMAL, result.id() + " is " + result.status());
            times.add(time);
        });
        times.sort(null);
        return Rate.of(count, (times.get(count / 2) - times.get(0)) / 1e3, (times.get(count - 1) - times.get(0)) / 1e3);
    }

    private static void awaitServed(TestQueue queue) {
        TestQueue.patiently("an empty backlog")
                .atMost(Duration.ofMinutes(30))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> queue.admin().backlog().total() == 0);
    }

    private static boolean heapStaysFlat(TestQueue queue, ScskProcess worker, int count) throws Exception {
        System.out.printf("%n| further jobs | heap after a full collection, MB |%n| ---: | ---: |%n");
        double[] heap = new double[HEAP_SAMPLES + 1];
        for (int sample = 0; sample < heap.length; sample++) {
            if (sample > 0) {
                queue.submit(jobs("heap-" + sample + "-", count / HEAP_SAMPLES));
                awaitServed(queue);
            }
            String jcmd =
                    Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
            Process collect = new ProcessBuilder(jcmd, String.valueOf(worker.pid()), "GC.run")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            require(collect.waitFor() == 0, "jcmd failed");
            heap[sample] = worker.metric("jvm_memory_used_bytes", "area=\"heap\"", "Old Gen") / (1 << 20);
            require(heap[sample] > 0, "the worker reports no old generation");
            System.out.printf("| %,d | %.1f |%n", sample * (count / HEAP_SAMPLES), heap[sample]);
        }
        return heap[HEAP_SAMPLES] - heap[1] <= HEAP_GROWTH_ALLOWED_MB;
    }

    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalStateException(otherwise);
        }
    }
}
