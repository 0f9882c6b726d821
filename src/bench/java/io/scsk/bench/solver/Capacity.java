package io.scsk.bench.solver;

import io.scsk.bench.solver.ChildJvm.Task;
import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import io.scsk.solver.Engine;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The sections that hold the solver to a heap of a given size. */
final class Capacity {
    private static final String OUT_OF_MEMORY = "OutOfMemoryError";

    /** What a heap needs beside the budget, the instance and the answer: the JVM's own, and room to collect in. */
    private static final int JVM_MB = 32;

    private record Squeeze(Family family, int size, Engine engine, int budgetMb) {}

    private static final List<Squeeze> SQUEEZES = List.of(
            new Squeeze(Family.PERIODIC, 22, Engine.SUBSET_DP, 256),
            new Squeeze(Family.PERIODIC, 26, Engine.SUBSET_DP, 64),
            new Squeeze(Family.PERIODIC, 300, Engine.AUTO, 8),
            new Squeeze(Family.PERIODIC, 3_000, Engine.AUTO, 64),
            new Squeeze(Family.PERMUTATIONS, 720, Engine.AUTO, 16),
            new Squeeze(Family.BINARY, 10_000, Engine.AUTO, 32),
            new Squeeze(Family.MIXED, 10_000, Engine.BRANCH_AND_BOUND, 32),
            new Squeeze(Family.RANDOM_DNA, 100_000, Engine.AUTO, 128),
            new Squeeze(Family.READS, 100_000, Engine.AUTO, 64),
            new Squeeze(Family.READS, 100_000, Engine.AUTO, 512));

    private final Race race;
    private final Targets targets;

    Capacity(Race race, Targets targets) {
        this.race = race;
        this.targets = targets;
    }

    void periodic(int size) throws IOException, InterruptedException {
        prove(race.caseOf(Family.PERIODIC, size, 2), Engine.SUBSET_DP, 4);
    }

    void reads(int largest) throws IOException, InterruptedException {
        Case small = race.caseOf(Family.READS, largest / 10, 2);
        Case large = race.caseOf(Family.READS, largest, 2);
        prove(small, Engine.AUTO, 2);

        Table table = new Table("Reads to a gap of 0.1%, in a heap of 2 GiB", "instance", "gap", "time", "live heap");
        Optional<LiveHeap.Sampled> few = closeGap(table, small);
        Optional<LiveHeap.Sampled> many = closeGap(table, large);
        targets.judge(
                large.label(),
                "a gap of 0.1% in 60 s and 2 GiB",
                many.map(sampled -> Table.time(sampled.run().seconds())).orElse("not reached"),
                many.filter(sampled -> sampled.run().seconds() <= 60).isPresent());

        boolean both = few.isPresent() && many.isPresent();
        double time = both ? many.get().run().seconds() / few.get().run().seconds() : Double.NaN;
        double memory = both ? (double) many.get().peakBytes() / few.get().peakBytes() : Double.NaN;
        String growth = " for that gap, against " + Table.count(small.size()) + " reads";
        targets.judge("time" + growth, "at most 15×", Table.ratio(time), time <= 15);
        targets.judge("memory" + growth, "at most 15×", Table.ratio(memory), memory <= 15);
    }

    void memory(int largest) throws IOException, InterruptedException {
        Table table =
                new Table("The memory budget", "instance", "engine", "budget", "answer", "`-Xmx`", "live heap", "held");
        List<Squeeze> squeezes =
                SQUEEZES.stream().filter(squeeze -> squeeze.size() <= largest).toList();
        int held = 0;
        for (Squeeze squeeze : squeezes) {
            held += holds(table, squeeze) ? 1 : 0;
        }
        targets.judge(
                "the memory budget, under a matching `-Xmx`",
                "held",
                "held in " + held + " of " + squeezes.size(),
                held == squeezes.size());
    }

    private boolean holds(Table table, Squeeze squeeze) throws IOException, InterruptedException {
        Case item = race.caseOf(squeeze.family(), squeeze.size(), 2);
        Instance instance = item.instance();
        // The budget leaves out the instance and the answer, whose text is built once and then copied.
        long instanceBytes = instance.totalLetters() + 56L * instance.size();
        long answerBytes = 2 * (instance.totalLetters() + 4L * instance.size());
        long budgetBytes = (long) squeeze.budgetMb() << 20;
        int heapMb = squeeze.budgetMb() + (int) ((instanceBytes + answerBytes) >> 20) + JVM_MB;
        Optional<Long> peak = ChildJvm.run(Task.HOLD_MEMORY, item, squeeze.engine(), squeeze.budgetMb(), heapMb)
                .map(LiveHeap.Sampled::peakBytes);
        boolean held = peak.filter(bytes -> bytes <= budgetBytes + answerBytes).isPresent();
        table.row(
                item.label(),
                "`" + squeeze.engine().id() + "`",
                Table.mebibytes(budgetBytes),
                Table.mebibytes(answerBytes),
                heapMb + " MiB",
                peak.map(Table::mebibytes).orElse(OUT_OF_MEMORY),
                held ? "yes" : "**no**");
        return held;
    }

    private void prove(Case item, Engine engine, int heapGb) throws IOException, InterruptedException {
        Optional<Run> run = inWholeHeap(Task.PROVE, item, engine, heapGb).map(LiveHeap.Sampled::run);
        targets.judge(
                "`" + engine.id() + "` on " + item.label(),
                "proved in 60 s and " + heapGb + " GiB",
                run.map(Table::outcome).orElse(OUT_OF_MEMORY),
                run.filter(found -> found.proved() && found.seconds() <= 60).isPresent());
    }

    /** Empty when the gap stayed open. */
    private Optional<LiveHeap.Sampled> closeGap(Table table, Case item) throws IOException, InterruptedException {
        Optional<LiveHeap.Sampled> result = inWholeHeap(Task.CLOSE_GAP, item, Engine.AUTO, 2);
        Optional<LiveHeap.Sampled> closed =
                result.filter(sampled -> sampled.run().gap() <= ChildJvm.GAP);
        table.row(
                item.label(),
                result.map(sampled -> Table.percent(sampled.run().gap())).orElse(OUT_OF_MEMORY),
                result.map(sampled -> Table.time(sampled.run().seconds())).orElse(""),
                closed.map(sampled -> Table.mebibytes(sampled.peakBytes())).orElse(""));
        return closed;
    }

    private Optional<LiveHeap.Sampled> inWholeHeap(Task task, Case item, Engine engine, int heapGb)
            throws IOException, InterruptedException {
        Optional<LiveHeap.Sampled> result = ChildJvm.run(task, item, engine, heapGb << 10, heapGb << 10);
        Contender contender = engine == Engine.SUBSET_DP ? Contender.SUBSET_DP : Contender.AUTO;
        result.ifPresent(sampled -> race.record(contender, item, sampled.run()));
        return result;
    }
}
