package io.scsk.bench.solver;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the solver against its targets and two baselines. */
@Command(
        name = "src/bench/run solver",
        description = "Prints Markdown tables of the solver's speed and memory. Exits with 1 if two answers disagree.",
        showDefaultValues = true)
final class SolverBenchmark implements Callable<Integer> {
    enum Section {
        agreement,
        paper,
        threads,
        periodic,
        reads,
        stopping,
        memory,
        cpsat,
        plot,
        startup
    }

    @Parameters(paramLabel = "SECTION", description = "Any of: ${COMPLETION-CANDIDATES}.")
    private List<Section> sections = List.of(Section.values());

    @Option(names = "--seconds", description = "The time for one instance in cpsat and plot.")
    private double seconds = 6;

    @Option(names = "--seed", description = "The seed of every timed instance.")
    private long seed = 1;

    @Option(names = "--plot", paramLabel = "FILE", description = "Where the plot goes.")
    private Path plot = Path.of("docs/images/time-by-size.svg");

    @Option(names = "--small", description = "Tries the benchmark itself, on sizes for which no target holds.")
    private boolean small;

    @Option(names = "--help", usageHelp = true, description = "Shows this text.")
    boolean help;

    private final Targets targets = new Targets();

    public static void main(String[] args) {
        System.exit(new CommandLine(new SolverBenchmark()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        OperatingSystemMXBean machine = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        System.out.printf(
                "Java %s on %s, %d cores, %s of memory; seed %d.%n",
                Runtime.version(),
                machine.getArch(),
                machine.getAvailableProcessors(),
                Table.mebibytes(machine.getTotalMemorySize()),
                seed);
        Race race = new Race(seed);
        for (Section section : sections) {
            long start = System.nanoTime();
            measure(section, race);
            System.err.println("The section " + section + " took " + Table.time(Run.secondsSince(start)));
        }
        List<String> disagreements = race.disagreements();
        disagreements.forEach(disagreement -> System.err.println("The answers disagree on " + disagreement));
        if (race.comparisons() > 0) {
            String measured = disagreements.size() + " of " + Table.count(race.comparisons()) + " pairs disagree";
            targets.judge("answers to the same instance", "agree", measured, disagreements.isEmpty());
        }
        targets.print();
        return disagreements.isEmpty() ? 0 : 1;
    }

    private void measure(Section section, Race race) throws IOException, InterruptedException {
        Duration limit = Duration.ofMillis((long) (seconds * 1e3));
        int largest = small ? 1_000 : 100_000;
        int paperSize = small ? 12 : 20;
        switch (section) {
            case agreement -> new Comparisons(race, targets).smallInstances();
            case paper -> new Comparisons(race, targets).paper(paperSize);
            case threads -> new Comparisons(race, targets).threads(small ? 16 : 24);
            case periodic -> new Capacity(race, targets).periodic(small ? 18 : 26);
            case reads -> new Capacity(race, targets).reads(largest);
            case stopping -> new Delays(race, targets).stopping(largest);
            case memory -> new Capacity(race, targets).memory(largest);
            case startup -> new Delays(race, targets).startUp();
            case cpsat -> new Comparisons(race, targets).cpSat(limit, small ? 20 : largest);
            case plot -> new Plot(race, limit, paperSize, largest).write(plot);
        }
    }
}
