package io.scsk.bench.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints a Markdown table row by row, so that a run that is cut short still leaves its figures. */
final class Table {
    Table(String title, String... columns) {
        System.out.println("\n## " + title + "\n");
        row(columns);
        System.out.println("|" + " --- |".repeat(columns.length));
    }

    Table(String title, String first, List<String> rest) {
        this(title, Stream.concat(Stream.of(first), rest.stream()).toArray(String[]::new));
    }

    void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    void row(String first, List<String> rest) {
        row(first, String.join(" | ", rest));
    }

    /** A run's time, and its bounds when it has no proof. */
    static String outcome(Run run) {
        if (run.proved()) {
            return time(run.seconds());
        }
        return run.length() == Integer.MAX_VALUE
                ? "no answer after " + time(run.seconds())
                : count(run.lowerBound()) + " to " + count(run.length()) + " after " + time(run.seconds());
    }

    static String time(double seconds) {
        return Math.abs(seconds) < 1 ? threeDigits(seconds * 1e3) + " ms" : threeDigits(seconds) + " s";
    }

    static String ratio(double ratio) {
        return Double.isFinite(ratio) ? threeDigits(ratio) + "×" : "not measured";
    }

    static String percent(double fraction) {
        return threeDigits(100 * fraction) + "%";
    }

    static String mebibytes(long bytes) {
        return threeDigits(bytes / (double) (1 << 20)) + " MiB";
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    private static String threeDigits(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        return Math.abs(value) >= 1000
                ? count(rounded.longValue())
                : rounded.stripTrailingZeros().toPlainString();
    }
}
