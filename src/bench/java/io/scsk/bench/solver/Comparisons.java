package io.scsk.bench.solver;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import io.scsk.solver.Engine;
import io.scsk.solver.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The sections that are ratios of two times. */
final class Comparisons {
    private static final Duration AMPLE = Duration.ofSeconds(60);
    private static final List<Integer> CP_SAT_SIZES = List.of(20, 50, 100, 300, 1_000);

    private final Race race;
    private final Targets targets;

    Comparisons(Race race, Targets targets) {
        this.race = race;
        this.targets = targets;
    }

    /** Short strings crowd each other, which reaches the placements that the timed instances rarely need. */
    void smallInstances() {
        for (int seed = 0; seed < 200; seed++) {
            Family family = Case.FAMILIES.get(seed % Case.FAMILIES.size());
            race.crossCheck(Instance.of(family.generate(2 + seed % 7, 5 + seed % 3 * 2, seed), seed % 4), AMPLE);
        }
    }

    void paper(int size) {
        Table table = new Table(
                "Against the paper's algorithm", "instance", "paper", "`auto`", "ratio", "`subset-dp`", "ratio");
        List<Double> autoRatios = new ArrayList<>();
        List<Double> subsetRatios = new ArrayList<>();
        for (Family family : Case.FAMILIES) {
            Case item = race.caseOf(family, size, 2);
            Run paper = race.time(Contender.PAPER, item, AMPLE);
            Run auto = race.time(Contender.AUTO, item, AMPLE);
            Run subset = race.time(Contender.SUBSET_DP, item, AMPLE);
            autoRatios.add(speedUp(paper, auto));
            subsetRatios.add(speedUp(paper, subset));
            table.row(
                    item.label(),
                    Table.time(paper.seconds()),
                    Table.outcome(auto),
                    Table.ratio(speedUp(paper, auto)),
                    Table.outcome(subset),
                    Table.ratio(speedUp(paper, subset)));
        }
        double mean = geometricMean(autoRatios);
        double least = Collections.min(subsetRatios);
        String where = " against the paper, " + size + " strings, K = 2";
        targets.judge("`auto`" + where, "100× as a geometric mean", Table.ratio(mean), mean >= 100);
        targets.judge("`subset-dp`" + where, "10× on each", "at least " + Table.ratio(least), least >= 10);
    }

    void threads(int size) {
        Table table = new Table("`subset-dp` on two threads", "instance", "one thread", "two threads", "ratio");
        race.warmUp(Contender.SUBSET_DP);
        SolveOptions options = SolveOptions.defaults().withEngine(Engine.SUBSET_DP);
        List<Double> ratios = new ArrayList<>();
        for (Family family : Case.FAMILIES) {
            Case item = race.caseOf(family, size, 2);
            Instance instance = item.instance();
            if (ratios.isEmpty()) {
                // Otherwise the first timed run alone would pay for growing the heap.
                Contender.ours(instance, options);
            }
            Run one = Race.median(() -> Contender.ours(instance, options.withThreads(1)));
            Run two = Race.median(() -> Contender.ours(instance, options.withThreads(2)));
            race.record(Contender.SUBSET_DP, item, one);
            race.record(Contender.SUBSET_DP, item, two);
            double ratio = one.proved() ? speedUp(one, two) : 0;
            ratios.add(ratio);
            table.row(item.label(), Table.outcome(one), Table.outcome(two), Table.ratio(ratio));
        }
        targets.judge(
                "`subset-dp`, two threads against one, " + size + " strings",
                "1.6×",
                Table.ratio(Collections.min(ratios)) + " to " + Table.ratio(Collections.max(ratios)),
                Collections.min(ratios) >= 1.6);
    }

    void cpSat(Duration limit, int largest) {
        Table table = new Table(
                "Against CP-SAT, with " + Table.time(limit.toMillis() / 1e3) + " for each instance",
                "instance",
                "CP-SAT",
                "`auto`",
                "ratio");
        List<Double> ratios = new ArrayList<>();
        for (Family family : Case.FAMILIES) {
            for (int k = 0; k <= 3; k++) {
                ratios.addAll(climbUntilCpSatFails(table, family, k, limit, largest));
            }
        }
        double mean = geometricMean(ratios);
        double least = ratios.stream().min(Double::compare).orElse(Double.NaN);
        String what = "`auto` against CP-SAT, on the " + ratios.size() + " instances that it proved";
        targets.judge(what, "100× as a geometric mean", Table.ratio(mean), mean >= 100);
        targets.judge(what, "slower on none", "at least " + Table.ratio(least), least >= 1);
    }

    private List<Double> climbUntilCpSatFails(Table table, Family family, int k, Duration limit, int largest) {
        List<Double> ratios = new ArrayList<>();
        for (int size : CP_SAT_SIZES.stream().filter(size -> size <= largest).toList()) {
            Case item = race.caseOf(family, size, k);
            Run theirs = race.time(Contender.CP_SAT, item, limit);
            Run ours = race.time(Contender.AUTO, item, limit);
            String ratio = theirs.proved() ? Table.ratio(speedUp(theirs, ours)) : "";
            table.row(item.label(), Table.outcome(theirs), Table.outcome(ours), ratio);
            if (!theirs.proved()) {
                break;
            }
            ratios.add(speedUp(theirs, ours));
        }
        return ratios;
    }

    /** Without a proof there is no speed-up, and the zero sinks a geometric mean. */
    private static double speedUp(Run baseline, Run ours) {
        return ours.proved() ? baseline.seconds() / ours.seconds() : 0;
    }

    private static double geometricMean(List<Double> ratios) {
        return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    }
}
