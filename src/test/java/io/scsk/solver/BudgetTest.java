package io.scsk.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import io.scsk.problem.Layout;
import io.scsk.problem.Verifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class BudgetTest {
    private static final Instance UNPROVABLE = Instance.of(Family.PERMUTATIONS.generate(720, 1), 0);

    private static void assertBrackets(Instance instance, Solution solution, int optimum) {
        assertThat(Verifier.findFault(instance, solution.layout())).isEmpty();
        assertThat(optimum).isBetween(solution.lowerBound(), solution.layout().length());
        assertThat(solution.stoppedBy().isEmpty()).isEqualTo(solution.isOptimal());
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void aSolveStoppedAtAnyPointHasATrueBoundAndCanBeResumed(
            @ForAll long seed, @ForAll Engine engine, @ForAll @IntRange(min = 0, max = 3) int k) {
        Random random = new Random(seed);
        Instance instance = Instance.of((random.nextBoolean() ? Family.PERIODIC : Family.MIXED).generate(15, seed), k);
        SolveOptions options = SolveOptions.defaults().withEngine(engine);
        AtomicInteger polls = new AtomicInteger();
        int optimum = Solver.solve(instance, options.withCancellation(() -> polls.incrementAndGet() < 0))
                .layout()
                .length();
        for (int trial = 0; trial < 8; trial++) {
            AtomicInteger left = new AtomicInteger(random.nextInt(1 + (polls.get() >> random.nextInt(4))));
            Solution stopped = Solver.solve(instance, options.withCancellation(() -> left.decrementAndGet() < 0));
            assertBrackets(instance, stopped, optimum);
            if (trial == 0) {
                Solution resumed =
                        Solver.solve(instance, options.withEarlierAnswer(stopped.layout(), stopped.lowerBound()));
                assertThat(resumed.lowerBound()).isEqualTo(optimum);
            }
        }
    }

    @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
    void aSolveShortOfMemoryAtAnyPointHasATrueBound(@ForAll long seed, @ForAll Engine engine) {
        Random random = new Random(seed);
        Instance instance = Instance.of(Family.PERIODIC.generate(12, seed), random.nextInt(3));
        long bytes = (long) Math.pow(2, 10 + 10 * random.nextDouble());
        Solution solution = Solver.solve(
                instance, SolveOptions.defaults().withEngine(engine).withMemoryBytes(bytes));
        assertBrackets(
                instance,
                solution,
                Solver.solve(instance, SolveOptions.defaults()).lowerBound());
        assertThat(solution.stoppedBy().orElse(StopCause.MEMORY)).isEqualTo(StopCause.MEMORY);
    }

    @Example
    void tablesThatCannotFitStopForMemoryWithAMergedAnswer() {
        Instance instance = Instance.of(Family.PERIODIC.generate(60, 1), 1);
        Solution solution = Solver.solve(instance, SolveOptions.defaults().withEngine(Engine.SUBSET_DP));
        assertThat(solution.stoppedBy()).contains(StopCause.MEMORY);
        assertThat(solution.engine()).isEqualTo(Engine.SUBSET_DP);
        assertThat(solution.layout().length()).isLessThan(instance.totalLetters() * 2 / 3);
    }

    @Example
    void timeRunsOut() {
        Solution solution = Solver.solve(UNPROVABLE, SolveOptions.defaults().withTime(Duration.ofMillis(200)));
        assertThat(solution.stoppedBy()).contains(StopCause.TIME);
    }

    @Example
    void anInterruptCancelsAndStaysSet() {
        Thread.currentThread().interrupt();
        Solution solution = Solver.solve(UNPROVABLE, SolveOptions.defaults());
        assertThat(Thread.interrupted()).isTrue();
        assertThat(solution.stoppedBy()).contains(StopCause.CANCELLED);
    }

    @Example
    void progressOnlyEverClosesIn() {
        List<Progress> reports = new ArrayList<>();
        AtomicBoolean enough = new AtomicBoolean();
        Solution solution = Solver.solve(
                UNPROVABLE,
                SolveOptions.defaults().withCancellation(enough::get).withProgress(progress -> {
                    reports.add(progress);
                    enough.set(reports.size() >= 5);
                }));
        assertThat(solution.stoppedBy()).contains(StopCause.CANCELLED);
        assertThat(reports).extracting(Progress::lowerBound).isSorted();
        assertThat(reports).extracting(progress -> -progress.length()).isSorted();
        assertThat(reports.get(4).work()).isGreaterThan(reports.get(0).work());
        assertThat(reports.get(4).memoryBytes()).isPositive();
    }

    @Example
    void anEarlierAnswerIsKeptWhenThereIsNoTimeToBeatIt() {
        Solution first = Solver.solve(UNPROVABLE, SolveOptions.defaults().withTime(Duration.ofMillis(300)));
        Solution second = Solver.solve(
                UNPROVABLE,
                SolveOptions.defaults().withTime(Duration.ZERO).withEarlierAnswer(first.layout(), first.lowerBound()));
        assertThat(second.layout().superstring()).isEqualTo(first.layout().superstring());
        assertThat(second.lowerBound()).isEqualTo(first.lowerBound());
    }

    @Example
    void anEarlierAnswerToAnotherInstanceIsRefused() {
        SolveOptions options = SolveOptions.defaults().withEarlierAnswer(new Layout("abc", new int[] {0, 1}, null), 2);
        assertThatThrownBy(() -> Solver.solve(Instance.of(List.of("ab", "cd"), 0), options))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("string 1 differs");
    }
}
