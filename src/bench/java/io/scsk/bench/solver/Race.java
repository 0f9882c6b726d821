package io.scsk.bench.solver;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Times contenders by one rule for all, and checks each answer against the others' for the same case. */
final class Race {
    private static final double REPEAT_FOR_SECONDS = 0.3;
    private static final double WARM_UP_SECONDS = 4;

    private final long seed;
    private final Map<Case, Map<Contender, Run>> runs = new HashMap<>();

    /** Apart from the runs, since other sections record runs that they stopped early or ran in another JVM. */
    private final Map<Case, Map<Contender, Run>> timed = new HashMap<>();

    private final Set<Contender> warm = EnumSet.noneOf(Contender.class);
    private final List<String> disagreements = new ArrayList<>();
    private int comparisons;

    Race(long seed) {
        this.seed = seed;
    }

    Case caseOf(Family family, int size, int k) {
        return new Case(family, size, k, seed);
    }

    /** Each contender is timed once on a case, however many sections ask. */
    Run time(Contender contender, Case item, Duration limit) {
        Map<Contender, Run> times = timed.computeIfAbsent(item, key -> new EnumMap<>(Contender.class));
        Run known = times.get(contender);
        if (known != null) {
            return known;
        }
        warmUp(contender);
        Run run = median(contender.prepare(item.instance(), limit));
        System.err.println(contender.title + " on " + item.label() + ": " + Table.outcome(run));
        times.put(contender, run);
        record(contender, item, run);
        return run;
    }

    void record(Contender contender, Case item, Run run) {
        compare(item.toString(), contender, run, runs.computeIfAbsent(item, key -> new EnumMap<>(Contender.class)));
    }

    /** Runs every contender on the instance, only to compare their answers. */
    void crossCheck(Instance instance, Duration limit) {
        Map<Contender, Run> others = new EnumMap<>(Contender.class);
        for (Contender contender : Contender.values()) {
            Run run = contender.prepare(instance, limit).get();
            compare(instance.strings() + ", K = " + instance.k(), contender, run, others);
        }
    }

    private void compare(String item, Contender contender, Run run, Map<Contender, Run> others) {
        others.forEach((other, theirs) -> {
            comparisons++;
            if (!run.agreesWith(theirs)) {
                disagreements.add(item + ": " + contender.title + " " + run + ", " + other.title + " " + theirs);
            }
        });
        others.put(contender, run);
    }

    /** Lets the JIT compile a contender, on other seeds than the one that is measured. */
    void warmUp(Contender contender) {
        if (!warm.add(contender)) {
            return;
        }
        List<Integer> sizes = switch (contender) {
            case AUTO -> List.of(12, 20, 50, 300);
            case SUBSET_DP -> List.of(12, 16, 18);
            case PAPER, CP_SAT -> List.of(8, 12);
        };
        long start = System.nanoTime();
        for (int round = 0; Run.secondsSince(start) < WARM_UP_SECONDS; round++) {
            for (Family family : Case.FAMILIES) {
                Case item = new Case(family, sizes.get(round % sizes.size()), round / sizes.size() % 4, ~seed - round);
                Run unused = contender
                        .prepare(item.instance(), Duration.ofMillis(50))
                        .get();
            }
        }
    }

    /** Repeats a short run for a while, and takes a long one once. */
    static Run median(Supplier<Run> solver) {
        System.gc();
        List<Run> repeats = new ArrayList<>();
        long start = System.nanoTime();
        do {
            repeats.add(solver.get());
        } while (Run.secondsSince(start) < REPEAT_FOR_SECONDS);
        repeats.sort(Comparator.comparingDouble(Run::seconds));
        return repeats.get(repeats.size() / 2);
    }

    int comparisons() {
        return comparisons;
    }

    List<String> disagreements() {
        return List.copyOf(disagreements);
    }
}
