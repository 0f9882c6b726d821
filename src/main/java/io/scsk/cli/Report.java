package io.scsk.cli;

import io.scsk.job.Answer;
import io.scsk.job.Job;
import io.scsk.job.Result;
import io.scsk.job.Status;
import io.scsk.job.Text;
import io.scsk.problem.Instance;
import io.scsk.problem.Layout;
import io.scsk.problem.Verifier;
import io.scsk.solver.StopCause;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a result for a person: the facts, the superstring, and the alignment if it is small or asked for. */
final class Report {
    private static final int MAX_UNASKED_LINES = 80;
    private static final int MAX_LISTED_POSITIONS = 12;
    private static final int LABEL_WIDTH = 13;

    private final Terminal terminal;
    private final boolean alwaysAligns;

    Report(Terminal terminal, boolean alwaysAligns) {
        this.terminal = terminal;
        this.alwaysAligns = alwaysAligns;
    }

    /** Without the job there is no alignment, and strings go by their index alone. */
    void print(Result result, @Nullable Job job) {
        fact(terminal, "status", describeStatus(result));
        Answer answer = result.answer();
        // A result from the queue may answer an earlier job with the same id.
        Job answered = job != null && answer != null && answers(answer.layout(), job) ? job : null;
        fact(terminal, "job", result.id() + (answered == null ? "" : describeSize(answered)));
        if (result.error() != null) {
            fact(terminal, "error", result.error().code());
        }
        if (answer == null) {
            return;
        }
        fact(terminal, "length", Integer.toString(answer.length()));
        fact(terminal, "lower bound", answer.lowerBound() + Figures.gap(answer.length(), answer.lowerBound()));
        String worker = result.worker() == null ? "" : ", on " + result.worker();
        fact(terminal, "time", Figures.duration(answer.solveMillis()) + ", " + answer.engine() + worker);
        Layout layout = answer.layout();
        fact(terminal, "inexact", describeInexact(layout, answered));
        terminal.printLine("");
        printLayout(layout, answered);
    }

    static void fact(Terminal terminal, String label, String value) {
        terminal.printLine(Glyphs.pad(label, LABEL_WIDTH) + Text.printable(value));
    }

    private static boolean answers(Layout layout, Job job) {
        return Verifier.findFault(Instance.of(job.strings(), job.k()), layout).isEmpty();
    }

    private static String describeStatus(Result result) {
        if (result.status() != Status.FEASIBLE) {
            return result.status().name();
        }
        boolean isMemory = result.stoppedBy() == StopCause.MEMORY;
        return "FEASIBLE: not proved within the " + (isMemory ? "memory budget (--memory)" : "time budget (--time)");
    }

    private static String describeSize(Job job) {
        return ": " + Figures.count(job.strings().size(), "string") + ", K = " + job.k();
    }

    private static String describeInexact(Layout layout, @Nullable Job job) {
        Layout.Inexact inexact = layout.inexact().orElse(null);
        if (inexact == null) {
            return "none";
        }
        List<Integer> positions = inexact.positions();
        String name = job == null || job.names().isEmpty() ? "" : job.names().get(inexact.index());
        String listed = positions.stream()
                .limit(MAX_LISTED_POSITIONS)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        int unlisted = positions.size() - MAX_LISTED_POSITIONS;
        return "string " + inexact.index() + (name.isEmpty() ? "" : " (" + name + ")") + " differs at its position"
                + (positions.size() > 1 ? "s " : " ") + listed + (unlisted > 0 ? " and " + unlisted + " more" : "");
    }

    private void printLayout(Layout layout, @Nullable Job job) {
        String superstring = Text.printable(layout.superstring());
        if (job == null) {
            terminal.printLine(superstring);
            return;
        }
        Alignment alignment = new Alignment(job, layout, terminal.columns(), terminal.hasColour());
        List<String> lines = new ArrayList<>();
        boolean isSmall = alignment.draw(line -> lines.add(line) && lines.size() <= MAX_UNASKED_LINES);
        boolean isDrawn = isSmall || alwaysAligns;
        // The superstring always stands whole on a line of its own, where it can be copied.
        if (!isDrawn || !alignment.isOneBlock() || !lines.get(0).equals(superstring)) {
            terminal.printLine(superstring);
        }
        if (isDrawn) {
            alignment.draw(line -> {
                terminal.printLine(line);
                return true;
            });
        } else {
            terminal.printLine("");
            terminal.printLine(
                    "The alignment is too large for a terminal; --align prints it, and --json has the offsets.");
        }
    }
}
