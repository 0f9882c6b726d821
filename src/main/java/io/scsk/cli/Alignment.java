package io.scsk.cli;

import io.scsk.job.Job;
import io.scsk.job.Text;
import io.scsk.problem.Layout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Draws the strings beneath the superstring, in blocks as wide as the terminal. Each row ends in the string's index
 * and name, and carets stand under the letters that differ.
 */
final class Alignment {
    private static final String MARK_ON = "\033[1;31m";
    private static final String MARK_OFF = "\033[0m";
    private static final String GUTTER = "  ";

    private record Row(int index, int offset, String string, int length) {
        int end() {
            return offset + length;
        }
    }

    private final Job job;
    private final boolean hasColour;
    private final int[] superstring;

    /** The letters of the inexact string laid over the superstring's: where a row differs, it has these. */
    private final int[] variant;

    private final int inexactIndex;
    private final List<Row> rows;
    private final int labelWidth;
    private final int blockWidth;

    /** The layout must be a verified one of the job. */
    Alignment(Job job, Layout layout, int columns, boolean hasColour) {
        this.job = job;
        this.hasColour = hasColour;
        this.superstring = layout.superstring().codePoints().toArray();
        int[] offsets = layout.offsets();
        this.rows = IntStream.range(0, offsets.length)
                .mapToObj(index -> {
                    String string = job.strings().get(index);
                    return new Row(index, offsets[index], string, string.codePointCount(0, string.length()));
                })
                .sorted(Comparator.comparingInt(Row::offset))
                .toList();
        this.inexactIndex = layout.inexact().map(Layout.Inexact::index).orElse(-1);
        this.variant = superstring.clone();
        if (inexactIndex >= 0) {
            int[] letters = job.strings().get(inexactIndex).codePoints().toArray();
            System.arraycopy(letters, 0, variant, offsets[inexactIndex], letters.length);
        }
        int widestLabel =
                rows.stream().mapToInt(row -> Glyphs.width(label(row))).max().orElse(0);
        this.labelWidth = Math.min(widestLabel, columns * 2 / 5);
        this.blockWidth = columns - GUTTER.length() - labelWidth;
    }

    boolean isOneBlock() {
        return blockEnd(0) == superstring.length;
    }

    /** Hands over line after line, until there are no more or the receiver says no. Returns whether it took all. */
    boolean draw(Predicate<String> receiver) {
        List<Row> crossing = new ArrayList<>();
        int nextRow = 0;
        int from = 0;
        do {
            int to = blockEnd(from);
            while (nextRow < rows.size() && (rows.get(nextRow).offset() < to || to == superstring.length)) {
                crossing.add(rows.get(nextRow++));
            }
            if (!drawBlock(from, to, crossing, receiver)) {
                return false;
            }
            crossing.removeIf(row -> row.end() <= to);
            from = to;
        } while (from < superstring.length);
        return true;
    }

    private boolean drawBlock(int from, int to, List<Row> crossing, Predicate<String> receiver) {
        boolean isWhole = from == 0 && to == superstring.length;
        if (!isWhole && !(receiver.test("") && receiver.test("from position " + from))) {
            return false;
        }
        if (!receiver.test(letters(superstring, from, to))) {
            return false;
        }
        for (Row row : crossing) {
            int start = Math.max(from, row.offset());
            int end = Math.min(to, row.end());
            boolean isInexact = row.index() == inexactIndex;
            String line = " ".repeat(width(from, start))
                    + letters(isInexact ? variant : superstring, start, end)
                    + " ".repeat(width(end, to))
                    + GUTTER
                    + Glyphs.fit(label(row), labelWidth);
            String carets = isInexact ? carets(from, to) : "";
            if (!receiver.test(line) || (!carets.isEmpty() && !receiver.test(carets))) {
                return false;
            }
        }
        return true;
    }

    private String letters(int[] letters, int from, int to) {
        StringBuilder line = new StringBuilder();
        for (int at = from; at < to; at++) {
            String glyph = Glyphs.of(letters[at]);
            line.append(hasColour && letters[at] != superstring[at] ? MARK_ON + glyph + MARK_OFF : glyph);
            line.append(" ".repeat(cells(at) - Glyphs.cells(letters[at])));
        }
        return line.toString();
    }

    private String carets(int from, int to) {
        StringBuilder line = new StringBuilder();
        for (int at = from; at < to; at++) {
            line.append((variant[at] == superstring[at] ? " " : "^").repeat(cells(at)));
        }
        return line.toString().stripTrailing();
    }

    private int blockEnd(int from) {
        int to = from;
        for (int used = 0; to < superstring.length && used + cells(to) <= blockWidth; to++) {
            used += cells(to);
        }
        return to;
    }

    private int width(int from, int to) {
        return IntStream.range(from, to).map(this::cells).sum();
    }

    private int cells(int position) {
        return Math.max(Glyphs.cells(superstring[position]), Glyphs.cells(variant[position]));
    }

    private String label(Row row) {
        String name = job.names().isEmpty() ? "" : Text.printable(job.names().get(row.index()));
        return name.isEmpty() ? Integer.toString(row.index()) : row.index() + " " + name;
    }
}
