package io.scsk.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.scsk.generator.Family;
import io.scsk.problem.Instance;
import io.scsk.problem.Verifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ShapesTest {
    private static final long MEMORY = 256L << 20;

    static Stream<Arguments> shapesAndEngines() {
        return Shape.all().stream()
                .flatMap(shape -> Stream.of(Arguments.of(shape, Engine.AUTO), Arguments.of(shape, Engine.SUBSET_DP)));
    }

    // The timeout only catches a solve that ignores its budget; the benchmark measures how promptly it stops.
    @ParameterizedTest
    @MethodSource("shapesAndEngines")
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void endsWithinItsBudgetWithAValidAnswerAndATrueBound(Shape shape, Engine engine) {
        AtomicLong mostMemory = new AtomicLong();
        SolveOptions options = SolveOptions.defaults()
                .withEngine(engine)
                .withTime(Duration.ofSeconds(1))
                .withMemoryBytes(MEMORY)
                .withProgress(progress -> mostMemory.accumulateAndGet(progress.memoryBytes(), Math::max));
        Solution solution = Solver.solve(shape.instance(), options);
        assertThat(Verifier.findFault(shape.instance(), solution.layout())).isEmpty();
        assertThat(solution.lowerBound()).isBetween(shape.instance().longest(), shape.reachable());
        assertThat(mostMemory.get()).isLessThanOrEqualTo(MEMORY);
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void anUnprovedAnswerIsNoLongerThanGreedyMerging(Family family) {
        List<String> strings = family.generate(120, 1);
        Solution solution =
                Solver.solve(Instance.of(strings, 0), SolveOptions.defaults().withEngine(Engine.SUBSET_DP));
        assertThat(solution.layout().length())
                .isLessThanOrEqualTo(mergeGreedily(strings).length());
    }

    private static String mergeGreedily(List<String> input) {
        List<String> strings = new ArrayList<>(input);
        while (strings.size() > 1) {
            int most = -1;
            int first = 0;
            int second = 0;
            for (int a = 0; a < strings.size(); a++) {
                for (int b = 0; b < strings.size(); b++) {
                    int overlap = a == b ? -1 : Definition.overlap(strings.get(a), strings.get(b));
                    if (overlap > most) {
                        most = overlap;
                        first = a;
                        second = b;
                    }
                }
            }
            strings.set(first, strings.get(first) + strings.get(second).substring(most));
            strings.remove(second);
        }
        return strings.get(0);
    }
}
