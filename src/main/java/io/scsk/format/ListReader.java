package io.scsk.format;

import io.scsk.job.Text;
import java.util.regex.Pattern;

/** Reads one string a line. Every line is a string unless the user says otherwise; one that stands out is named. */
final class ListReader {
    private static final Pattern COUNTS = Pattern.compile("\\d{1,9}([ \\t]++\\d{1,9}){0,2}");

    private ListReader() {}

    static void read(String text, ReadOptions options, Records records) {
        Lines lines = new Lines(text);
        String first = lines.nextFilled();
        int firstLine = lines.number();
        if (first == null) {
            return;
        }
        if (!Boolean.TRUE.equals(options.header)) {
            records.add(firstLine, first);
        }
        Column rest = new Column();
        for (String line; (line = lines.nextFilled()) != null; ) {
            records.add(lines.number(), line);
            rest.add(lines.number(), line);
        }
        if (options.header == null && rest.size() > 0) {
            boolean isCount = isCount(first, rest);
            if (isCount || rest.couldBeHeadedBy(first)) {
                records.warnOnce(
                        "header",
                        () -> "line " + firstLine + ", " + Text.quote(first) + ", looks like a "
                                + (isCount ? "count" : "header") + ", but was read as a string;"
                                + " --header skips it, and --header=false keeps it without this warning");
            }
        }
        rest.warnOfOddOneOut(records);
    }

    private static boolean isCount(String first, Column rest) {
        return COUNTS.matcher(first).matches() && (!rest.isNumbers() || first.equals(Long.toString(rest.size())));
    }
}
