package io.scsk.format;

import io.scsk.format.TableRows.Row;
import io.scsk.job.ErrorCode;
import io.scsk.job.Rejection;
import io.scsk.job.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one column of a spreadsheet's CSV or TSV. A column headed "name" or "id" names the strings. */
final class TableReader {
    private static final int MAX_TITLE_ROWS = 10;
    private static final int MAX_LISTED_CELLS = 8;

    /** The table's first row, which is a header or data, and the column that holds the strings. */
    private record Start(Row row, int column, boolean isHeader) {}

    private final ReadOptions options;
    private final Records records;
    private final TableRows rows;
    private final List<Row> head = new ArrayList<>();

    private TableReader(TableRows rows, ReadOptions options, Records records) {
        this.rows = rows;
        this.options = options;
        this.records = records;
    }

    static void read(String text, ReadOptions options, Records records) throws Rejection {
        List<String> sample = Lines.first(text, Delimiter.SAMPLE_LINES);
        char delimiter =
                options.format == Format.TSV ? '\t' : Delimiter.bestFor(sample).character();
        String table = text;
        // Excel's way to name the delimiter. The line is emptied, not removed, so that line numbers stay.
        if (text.startsWith("sep=") && sample.get(0).length() == "sep=;".length() && text.charAt(4) != '"') {
            delimiter = text.charAt(4);
            table = text.substring(5);
        }
        new TableReader(new TableRows(table, delimiter), options, records).readColumn();
    }

    private void readColumn() throws Rejection {
        for (Row row; head.size() < Delimiter.SAMPLE_LINES && (row = rows.next()) != null; ) {
            head.add(row);
        }
        if (head.isEmpty()) {
            return;
        }
        Start start = findStart();
        int names = start.isHeader() ? nameColumn(start) : -1;
        Column seen = new Column();
        for (int index = 0; ; index++) {
            Row row = index < head.size() ? head.get(index) : rows.next();
            if (row == null) {
                break;
            } else if (row.line() < start.row().line()) {
                records.skipTitle(row.line(), String.join(" ", row.cells()).strip());
            } else if (row.line() > start.row().line() || !start.isHeader()) {
                take(row, start, names, seen);
            }
        }
        seen.warnOfOddOneOut(records);
    }

    private void take(Row row, Start start, int names, Column seen) throws Rejection {
        int cells = start.row().cells().size();
        if (row.width() > cells) {
            throw new Rejection(
                    ErrorCode.MALFORMED_FILE,
                    "line " + row.line() + ": the row has " + row.width() + " cells, but line "
                            + start.row().line() + " has " + cells + "; a cell that holds the delimiter needs quotes");
        }
        String string = row.cell(start.column());
        if (string.isEmpty()) {
            records.warnOnce(
                    "empty cell",
                    () -> "line " + row.line() + " has nothing in column " + (start.column() + 1)
                            + "; such rows were skipped");
            return;
        }
        if (start.isHeader() && row.cells().equals(start.row().cells())) {
            records.warnOnce("repeated header", () -> "line " + row.line() + " repeats the header and was skipped");
            return;
        }
        if (row.cells().size() < cells) {
            records.warnOnce(
                    "short row", () -> "line " + row.line() + " has fewer cells than the first row, but was read");
        }
        seen.add(row.line(), string);
        if (names < 0) {
            records.add(row.line(), string);
        } else {
            records.add(row.line(), row.cell(names), string);
        }
    }

    private Start findStart() throws Rejection {
        Row first = firstRowBelowTitle();
        String column = options.column;
        if (column == null) {
            if (head.stream().anyMatch(row -> row.width() > 1)) {
                throw new Rejection(
                        ErrorCode.AMBIGUOUS_FILE,
                        "the table has several columns; choose one with --column. " + describe(first));
            }
            return startAt(first, 0);
        }
        int number = column.matches("\\d{1,9}") ? Integer.parseInt(column) : 0;
        if (number >= 1 && number <= first.cells().size()) {
            return startAt(lowestHeaderFrom(first, number - 1), number - 1);
        }
        Start named = Boolean.FALSE.equals(options.header) ? null : findHeaderWith(column);
        if (named == null) {
            throw new Rejection(
                    ErrorCode.INVALID_VALUE,
                    "--column " + Text.quote(column) + " is neither the name nor the number of a column. "
                            + describe(first));
        }
        return named;
    }

    /** A title fills one cell, above rows that nearly all fill several. */
    private Row firstRowBelowTitle() {
        int title = 0;
        while (title < head.size() && head.get(title).width() == 1) {
            title++;
        }
        List<Row> below = head.subList(title, head.size());
        long wide = below.stream().filter(row -> row.width() > 1).count();
        return head.get(title <= MAX_TITLE_ROWS && wide > 1 && wide * 2 > below.size() ? title : 0);
    }

    private @Nullable Start findHeaderWith(String name) throws Rejection {
        for (Row row : head.subList(0, Math.min(head.size(), MAX_TITLE_ROWS + 1))) {
            int[] matches = IntStream.range(0, row.width())
                    .filter(index -> row.cell(index).equalsIgnoreCase(name))
                    .toArray();
            if (matches.length > 1) {
                throw new Rejection(
                        ErrorCode.AMBIGUOUS_FILE,
                        "several columns are named " + Text.quote(name) + "; give --column a number. " + describe(row));
            }
            if (matches.length == 1) {
                return new Start(row, matches[0], true);
            }
        }
        return null;
    }

    /** A header may have two rows, of which the upper one groups the columns. */
    private Row lowestHeaderFrom(Row first, int column) {
        int next = head.indexOf(first) + 1;
        boolean isUpper = !Boolean.FALSE.equals(options.header)
                && next < head.size()
                && Column.isUsualHeading(head.get(next).cell(column))
                && !Column.isUsualHeading(first.cell(column));
        return isUpper ? head.get(next) : first;
    }

    private Start startAt(Row first, int column) {
        if (options.header != null) {
            return new Start(first, column, options.header);
        }
        Column below = new Column();
        head.stream()
                .filter(row -> row.line() > first.line() && !row.cell(column).isEmpty())
                .forEach(row -> below.add(row.line(), row.cell(column)));
        String cell = first.cell(column);
        boolean isHeader = below.couldBeHeadedBy(cell);
        String where = "line " + first.line() + ", " + Text.quote(cell);
        if (isHeader) {
            records.warnOnce(
                    "header",
                    () -> where + ", looks like a header and was skipped; --header=false reads it as a string");
        } else if (!Sequences.isNucleotides(cell)) {
            records.warnOnce("header", () -> where + ", was read as a string; --header skips it if it is a header");
        }
        return new Start(first, column, isHeader);
    }

    private static int nameColumn(Start start) {
        return IntStream.range(0, start.row().width())
                .filter(index -> index != start.column())
                .filter(index -> start.row().cell(index).matches("(?i)name|id"))
                .findFirst()
                .orElse(-1);
    }

    private static String describe(Row row) {
        String cells = IntStream.range(0, Math.min(row.width(), MAX_LISTED_CELLS))
                .mapToObj(index -> (index + 1) + " " + Text.quote(row.cell(index)))
                .collect(Collectors.joining(", "));
        return "Line " + row.line() + " has " + cells + (row.width() > MAX_LISTED_CELLS ? ", ..." : "");
    }
}
