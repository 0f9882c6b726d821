import io.scsk.problem.Instance;
import io.scsk.problem.Layout;
import io.scsk.solver.Solution;
import io.scsk.solver.SolveOptions;
import io.scsk.solver.Solver;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Calls the solver from Java. In the unpacked archive: {@code java -cp 'lib/app/*' examples/Library.java}. */
public final class Library {
    public static void main(String[] args) {
        Instance instance = Instance.of(List.of("ACGTACGTAC", "GTTC", "TCGT"), 1);
        SolveOptions options = SolveOptions.defaults().withTime(Duration.ofSeconds(10));

        Solution solution = Solver.solve(instance, options);

        Layout layout = solution.layout();
        System.out.println(layout.superstring() + (solution.isOptimal() ? " is optimal" : " is the best found"));
        System.out.println("length " + layout.length() + ", lower bound " + solution.lowerBound());
        System.out.println("offsets " + Arrays.toString(layout.offsets()));
        layout.inexact()
                .ifPresent(inexact ->
                        System.out.println("string " + inexact.index() + " differs at " + inexact.positions()));
    }
}
