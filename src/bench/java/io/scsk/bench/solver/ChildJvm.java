package io.scsk.bench.solver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import io.scsk.solver.Engine;
import io.scsk.solver.SolveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs one solve in a JVM of its own, with a fixed heap, which ends at the first OutOfMemoryError. */
final class ChildJvm {
    static final double GAP = 0.001;

    private static final int EXIT_ON_OUT_OF_MEMORY = 3;
    private static final Duration TIME = Duration.ofSeconds(60);

    enum Task {
        /** Solves for up to a minute in a cold JVM. */
        PROVE,
        /** Finds the least time, and the memory, in which the gap closes to {@link #GAP}. */
        CLOSE_GAP,
        /** Solves for a few seconds and measures the memory. */
        HOLD_MEMORY
    }

    private ChildJvm() {}

    /** Empty when the child ran out of memory. */
    static Optional<LiveHeap.Sampled> run(Task task, Case item, Engine engine, int budgetMb, int heapMb)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMb + "m",
                "-XX:+UseG1GC",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                ChildJvm.class.getName()));
        Stream.of(task, item.family(), item.size(), item.k(), item.seed(), engine, budgetMb)
                .forEach(argument -> command.add(argument.toString()));
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), UTF_8);
        if (child.waitFor() == EXIT_ON_OUT_OF_MEMORY) {
            return Optional.empty();
        }
        if (child.exitValue() != 0) {
            throw new IOException(task + " on " + item + " exited with " + child.exitValue() + ": " + output);
        }
        String[] fields = output.strip().split(" ", -1);
        Run run = new Run(Integer.parseInt(fields[0]), Integer.parseInt(fields[1]), Double.parseDouble(fields[2]));
        return Optional.of(new LiveHeap.Sampled(run, Long.parseLong(fields[3])));
    }

    public static void main(String[] args) {
        Case item = new Case(
                Family.valueOf(args[1]), Integer.parseInt(args[2]), Integer.parseInt(args[3]), Long.parseLong(args[4]));
        Instance instance = item.instance();
        SolveOptions options = SolveOptions.defaults()
                .withEngine(Engine.valueOf(args[5]))
                .withMemoryBytes(Long.parseLong(args[6]) << 20)
                .withTime(TIME);
        LiveHeap.Sampled sampled = switch (Task.valueOf(args[0])) {
            case PROVE -> new LiveHeap.Sampled(Contender.ours(instance, options), 0);
            case CLOSE_GAP -> closeGap(instance, options);
            case HOLD_MEMORY -> sampleMemory(instance, options, 2);
        };
        Run run = sampled.run();
        System.out.println(run.length() + " " + run.lowerBound() + " " + run.seconds() + " " + sampled.peakBytes());
    }

    private static LiveHeap.Sampled closeGap(Instance instance, SolveOptions options) {
        new Race(0).warmUp(Contender.AUTO);
        AtomicBoolean closed = new AtomicBoolean();
        Run best =
                Contender.ours(instance, options.withCancellation(closed::get).withProgress(progress -> {
                    if (new Run(progress.length(), progress.lowerBound(), 0).gap() <= GAP) {
                        closed.set(true);
                    }
                }));
        if (best.gap() > GAP) {
            return new LiveHeap.Sampled(best, 0);
        }
        // Reports come too rarely to time a short solve, so search for the earliest cancellation that still suffices.
        double tooEarly = 0;
        double enough = best.seconds();
        for (int step = 0; step < 8 && enough < 5; step++) {
            double middle = (tooEarly + enough) / 2;
            Run run = Contender.ours(instance, options.withCancellation(after(middle)));
            if (run.gap() <= GAP) {
                enough = middle;
                best = run.seconds() < best.seconds() ? run : best;
            } else {
                tooEarly = middle;
            }
        }
        LiveHeap.Sampled sampled = sampleMemory(instance, options, best.seconds());
        for (double more = 1.5; sampled.run().gap() > GAP && more < 10; more *= 1.5) {
            sampled = sampleMemory(instance, options, more * best.seconds());
        }
        return new LiveHeap.Sampled(best, sampled.peakBytes());
    }

    private static LiveHeap.Sampled sampleMemory(Instance instance, SolveOptions options, double seconds) {
        return LiveHeap.sample(
                Duration.ofNanos((long) (seconds * 1e9)),
                cancelled -> Contender.ours(instance, options.withCancellation(cancelled)));
    }

    /** A flag that turns true after a delay from now. */
    static BooleanSupplier after(double seconds) {
        long deadline = System.nanoTime() + (long) (seconds * 1e9);
        return () -> System.nanoTime() - deadline >= 0;
    }
}
