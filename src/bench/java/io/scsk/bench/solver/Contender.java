package io.scsk.bench.solver;

import io.scsk.problem.Instance;
import io.scsk.solver.Engine;
import io.scsk.solver.Solution;
import io.scsk.solver.SolveOptions;
import io.scsk.solver.Solver;
import java.time.Duration;
import java.util.function.Supplier;

/** A solver in the comparison. All but the paper's, which has no threads, get every core. */
enum Contender {
    AUTO("scsk"),
    SUBSET_DP("scsk subset-dp"),
    PAPER("the paper's algorithm"),
    CP_SAT("CP-SAT");

    final String title;

    Contender(String title) {
        this.title = title;
    }

    /** Does the untimed preparation, and returns the timed part. The paper's algorithm ignores the limit. */
    Supplier<Run> prepare(Instance instance, Duration limit) {
        SolveOptions options = SolveOptions.defaults().withTime(limit);
        return switch (this) {
            case AUTO -> () -> ours(instance, options);
            case SUBSET_DP -> () -> ours(instance, options.withEngine(Engine.SUBSET_DP));
            case PAPER -> () -> paper(instance);
            case CP_SAT -> {
                CircuitModel model = new CircuitModel(instance.strings(), instance.k());
                yield () -> model.solve(limit, Runtime.getRuntime().availableProcessors());
            }
        };
    }

    /** Times the whole call from outside, the verifier included. */
    static Run ours(Instance instance, SolveOptions options) {
        long start = System.nanoTime();
        Solution solution = Solver.solve(instance, options);
        return new Run(solution.layout().length(), solution.lowerBound(), Run.secondsSince(start));
    }

    private static Run paper(Instance instance) {
        long start = System.nanoTime();
        int length = PaperAlgorithm.shortestLength(instance.strings(), instance.k());
        double seconds = Run.secondsSince(start);
        boolean exact = instance.totalLetters() == instance.size() * instance.longest();
        return new Run(length, exact ? length : 0, seconds);
    }
}
