package io.scsk.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import io.scsk.problem.Layout;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class ExactnessTest {
    private static Solution prove(Instance instance, Engine engine) {
        Solution solution = Solver.solve(instance, SolveOptions.defaults().withEngine(engine));
        assertThat(solution.isOptimal())
                .as("%s proves %s", engine, instance.strings())
                .isTrue();
        assertThat(solution.stoppedBy()).isEmpty();
        return solution;
    }

    private static void assertOptimum(Instance instance, int optimum) {
        for (Engine engine : Engine.values()) {
            assertThat(prove(instance, engine).layout().length())
                    .as("%s on %s with k = %d", engine, instance.strings(), instance.k())
                    .isEqualTo(optimum);
        }
    }

    private static void assertEnginesAgree(Instance instance) {
        assertThat(prove(instance, Engine.BRANCH_AND_BOUND).layout().length())
                .as("%s with k = %d", instance.strings(), instance.k())
                .isEqualTo(prove(instance, Engine.SUBSET_DP).layout().length());
    }

    @Property(tries = 2500, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyEngineMeetsTheDefinition(@ForAll long seed) {
        Instance instance = Instances.awkward(seed, 7, 9, 2);
        assertOptimum(instance, Definition.optimum(instance));
    }

    @Property(tries = 800, seed = "2", shrinking = ShrinkingMode.OFF)
    void everyEngineMeetsTheDefinitionWhenKIsNearTheLengths(@ForAll long seed) {
        Instance instance = Instances.awkward(seed, 4, 6, 7);
        assertOptimum(instance, Definition.optimum(instance));
    }

    @Property(tries = 2000, seed = "5", shrinking = ShrinkingMode.OFF)
    void everyEngineMeetsTheDefinitionWhenOverlapsAreLongEnoughForSeeds(@ForAll long seed) {
        Instance instance = Instances.awkward(seed, 5, 20, 1);
        assertOptimum(instance, Definition.optimum(instance));
    }

    @Property(tries = 1500, seed = "3", shrinking = ShrinkingMode.OFF)
    void enginesAgreeBeyondTheDefinitionsReach(@ForAll long seed) {
        assertEnginesAgree(Instances.awkward(seed, 14, 14, 6));
    }

    @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
    void enginesAgreeOnTheFamilies(
            @ForAll Family family, @ForAll long seed, @ForAll @IntRange(min = 0, max = 3) int k) {
        assertEnginesAgree(Instance.of(family.generate(17, seed), k));
    }

    @Example
    void stringsCanLieWhollyInsideTheMisspeltOne() {
        Instance instance = Instance.of(List.of("ACGTACGTAC", "GTTC", "TCGT"), 1);
        for (Engine engine : Engine.values()) {
            Layout layout = prove(instance, engine).layout();
            assertThat(layout.superstring()).isEqualTo("ACGTTCGTAC");
            assertThat(layout.inexact()).contains(new Layout.Inexact(0, List.of(4)));
        }
    }

    @Example
    void aStringWhoseOnlyHostIsMisspeltNeedsItsOwnPlace() {
        assertOptimum(Instance.of(List.of("abcdef", "abxdef"), 1), 6);
        assertOptimum(Instance.of(List.of("abcdef", "abxdef", "bcd", "bxd"), 1), 9);
    }

    @Example
    void onlyOneOfTwoCopiesMayDiffer() {
        assertOptimum(Instance.of(List.of("abc", "abc", "axc", "axc"), 3), 6);
    }

    @Example
    void emptyStringsLieAtZero() {
        assertOptimum(Instance.of(List.of("", ""), 1), 0);
        assertThat(prove(Instance.of(List.of("ab", "", "bc"), 0), Engine.AUTO)
                        .layout()
                        .offsets())
                .containsExactly(0, 0, 1);
    }

    @Example
    void lettersAreCodePoints() {
        Layout layout =
                prove(Instance.of(List.of("😀é漢", "é😁a"), 1), Engine.AUTO).layout();
        assertThat(layout.length()).isEqualTo(3 + 1);
        assertThat(layout.offsets()).containsExactly(0, 1);
    }

    @Example
    void kHasNoUpperLimit() {
        assertOptimum(Instance.of(List.of("aaaaaaa", "bcd", "efg"), Integer.MAX_VALUE), 7);
    }

    @Example
    void overlapsMayNeedSeveralBytes() {
        Random random = new Random(5);
        List<String> loops = Stream.generate(
                        () -> Instances.letters(random, 7, 4).repeat(12_000))
                .limit(2)
                .toList();
        List<String> strings = Stream.generate(() -> Instances.cut(random, loops.get(random.nextInt(2)), 70_000))
                .limit(6)
                .toList();
        assertEnginesAgree(Instance.of(strings, 0));
    }
}
