package io.scsk.solver.bnb;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import io.scsk.solver.Engine;
import io.scsk.solver.SolveOptions;
import io.scsk.solver.Solver;
import io.scsk.solver.lp.LinearProgram;
import io.scsk.solver.overlap.CycleCover;
import io.scsk.solver.overlap.PlainProblem;
import io.scsk.solver.overlap.Prices;
import io.scsk.solver.run.Budget;
import io.scsk.solver.run.Meter;
import io.scsk.solver.run.Words;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The parts of the search that small instances seldom reach through the solver, each against subset-dp. */
class BoundsTest {
    private final Budget budget = new Budget(Duration.ofMinutes(5), Long.MAX_VALUE, 1, () -> false, state -> {});
    private final Meter meter = budget.meter();

    @AfterEach
    void release() {
        budget.close();
    }

    private static Instance repeats(int seed) {
        return Instance.of(Family.PERIODIC.generate(6 + seed % 8, 8 + seed % 13, seed), 0);
    }

    private static int optimum(Instance instance) {
        return Solver.solve(instance, SolveOptions.defaults().withEngine(Engine.SUBSET_DP))
                .layout()
                .length();
    }

    private PlainProblem problem(Instance instance) {
        return new PlainProblem(new Words(instance, meter).all(), meter);
    }

    @Test
    void moatsCloseMuchOfTheCoversGapAndNeverMore() {
        long gaps = 0;
        long closed = 0;
        for (int seed = 0; seed < 500; seed++) {
            PlainProblem problem = problem(repeats(seed));
            CycleCover cover = new CycleCover(problem, meter);
            int covered = Prices.toLetters(cover.value());
            int optimum = optimum(repeats(seed));
            int moats = MoatBound.of(problem.graph(), cover, meter);
            assertThat(moats).as("seed %d", seed).isBetween(covered, optimum);
            gaps += optimum - covered;
            closed += moats - covered;
        }
        assertThat(closed).isGreaterThan(gaps / 2);
    }

    @Test
    void noDualsCanForgeABound() {
        int aboveTheCover = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            PlainProblem problem = problem(repeats(seed));
            CycleCover cover = new CycleCover(problem, meter);
            Network network = new Network(problem.graph(), meter);
            LinearProgram ranges = new LinearProgram(network.arcs(), 0);
            for (int arc = 0; arc < network.arcs(); arc++) {
                ranges.setBounds(arc, 0, network.capacity(arc) + 1);
            }
            boolean[] inCover = network.usedBy(cover, meter);
            List<Cut> cuts = new CutFinder(network, meter).violatedBy(arc -> inCover[arc] ? 1 : 0, meter);
            Certificate certificate = new Certificate(problem, network, cover, meter);
            int optimum = optimum(repeats(seed));
            for (double scale : new double[] {0, 0.01, 1, 30, 1e300, Double.NaN}) {
                double[] duals = new double[network.nodes() + cuts.size()];
                for (int row = 0; row < duals.length; row++) {
                    duals[row] =
                            row < network.nodes() ? scale * random.nextGaussian() : 5 * random.nextGaussian() + scale;
                }
                certificate.compute(duals, cuts, ranges, meter);
                assertThat(Prices.toLetters(certificate.value()))
                        .as("seed %d", seed)
                        .isLessThanOrEqualTo(optimum);
                aboveTheCover += certificate.value() > cover.value() ? 1 : 0;
            }
        }
        assertThat(aboveTheCover).isPositive();
    }

    @Test
    void aSearchThatIsPausedAtEveryPivotKeepsATrueBoundAndEndsAtTheOptimum() {
        for (int seed = 0; seed < 60; seed++) {
            Instance instance = Instance.of(Family.PERMUTATIONS.generate(15 + seed % 4, 4, seed), 0);
            PlainProblem problem = problem(instance);
            Shortest shortest = new Shortest(problem);
            int optimum = optimum(instance);
            try (PlainSearch search = new PlainSearch(problem, shortest, meter)) {
                while (!search.advance(1)) {
                    assertThat(search.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum);
                }
            }
            assertThat(shortest.cutoff()).as("seed %d", seed).isEqualTo(optimum);
        }
    }

    private static final class Shortest implements PlainSearch.Goal {
        private final PlainProblem problem;
        private int length = 1000;

        Shortest(PlainProblem problem) {
            this.problem = problem;
        }

        @Override
        public int cutoff() {
            return length;
        }

        @Override
        public void offer(int[] order, Meter meter) {
            int last = order[order.length - 1];
            int end = problem.offsets(order, meter)[problem.wordOf(last)]
                    + problem.graph().letters(last).length;
            length = Math.min(length, end);
        }
    }
}
