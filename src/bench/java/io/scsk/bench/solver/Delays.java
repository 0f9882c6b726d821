package io.scsk.bench.solver;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import io.scsk.solver.Engine;
import io.scsk.solver.SolveOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** The sections on how long a caller waits: for a solve to stop, and for the command to start. */
final class Delays {
    /** Spread out so that the stop falls in a different phase each time. */
    private static final double[] STOP_AFTER_SECONDS = {0.005, 0.04, 0.15, 0.6};

    private static final double ALLOWED_SECONDS = 0.1;

    private record Shape(Engine engine, int size) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(Engine.SUBSET_DP, 26),
            new Shape(Engine.AUTO, 26),
            new Shape(Engine.AUTO, 100),
            new Shape(Engine.AUTO, 1_000),
            new Shape(Engine.AUTO, 10_000),
            new Shape(Engine.AUTO, 100_000));

    private final Race race;
    private final Targets targets;

    Delays(Race race, Targets targets) {
        this.race = race;
        this.targets = targets;
    }

    void stopping(int largest) {
        Table table = new Table(
                "The longest delay in stopping, when asked after 5, 40, 150 and 600 ms",
                "instance",
                "engine",
                "past the time budget",
                "past a cancellation");
        race.warmUp(Contender.AUTO);
        race.warmUp(Contender.SUBSET_DP);
        DoubleSummaryStatistics budgets = new DoubleSummaryStatistics();
        DoubleSummaryStatistics cancellations = new DoubleSummaryStatistics();
        for (Family family : Family.values()) {
            for (Shape shape : SHAPES) {
                if (shape.size() > largest) {
                    continue;
                }
                Case item = race.caseOf(family, shape.size(), 2);
                Instance instance = item.instance();
                SolveOptions options = SolveOptions.defaults().withEngine(shape.engine());
                OptionalDouble budget =
                        longestDelay(instance, seconds -> options.withTime(Duration.ofNanos((long) (seconds * 1e9))));
                OptionalDouble cancellation =
                        longestDelay(instance, seconds -> options.withCancellation(ChildJvm.after(seconds)));
                budget.ifPresent(budgets);
                cancellation.ifPresent(cancellations);
                table.row(item.label(), "`" + shape.engine().id() + "`", describe(budget), describe(cancellation));
            }
        }
        judge("stopping at the time budget", budgets);
        judge("stopping on cancellation", cancellations);
    }

    /** Empty when every solve ended before it was asked to. */
    private static OptionalDouble longestDelay(Instance instance, DoubleFunction<SolveOptions> stoppingAfter) {
        return DoubleStream.of(STOP_AFTER_SECONDS)
                .map(seconds ->
                        Contender.ours(instance, stoppingAfter.apply(seconds)).seconds() - seconds)
                .filter(delay -> delay >= 0)
                .max();
    }

    private static String describe(OptionalDouble delay) {
        return delay.isPresent() ? Table.time(delay.getAsDouble()) : "ended first";
    }

    private void judge(String what, DoubleSummaryStatistics delays) {
        boolean measured = delays.getCount() > 0;
        targets.judge(
                what,
                "within 100 ms",
                measured ? "at most " + Table.time(delays.getMax()) : "not measured",
                measured && delays.getMax() <= ALLOWED_SECONDS);
    }

    void startUp() throws IOException, InterruptedException {
        Path file = Files.createTempFile("tiny", ".txt");
        try {
            Files.write(file, race.caseOf(Family.RANDOM_DNA, 10, 2).instance().strings());
            // The first call may have to build the package.
            secondsToSolve(file);
            double[] seconds = new double[9];
            for (int i = 0; i < seconds.length; i++) {
                seconds[i] = secondsToSolve(file);
            }
            Arrays.sort(seconds);
            double median = seconds[seconds.length / 2];
            targets.judge(
                    "`./scsk solve` on 10 strings, as a whole process",
                    "under 1 s",
                    Table.time(median) + " (median of 9; slowest " + Table.time(seconds[seconds.length - 1]) + ")",
                    median < 1);
        } finally {
            Files.delete(file);
        }
    }

    private static double secondsToSolve(Path file) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int exit = new ProcessBuilder("./scsk", "solve", file.toString(), "-k", "2")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        if (exit != 0) {
            throw new IOException("./scsk solve exited with " + exit);
        }
        return Run.secondsSince(start);
    }
}
