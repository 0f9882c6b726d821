package io.scsk.bench.solver;

import com.google.errorprone.annotations.FormatMethod;
import io.scsk.generator.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Draws time against size at K = 2 as an SVG: one panel for each family, both axes logarithmic. */
final class Plot {
    private static final int K = 2;
    private static final List<Integer> SIZES = List.of(8, 12, 16, 20, 50, 100, 300, 1_000, 3_000, 10_000, 100_000);
    private static final List<Contender> SERIES = List.of(Contender.AUTO, Contender.CP_SAT, Contender.PAPER);

    /** Told apart with any colour vision. */
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#555555");

    private static final List<String> TIME_LABELS = List.of("10 µs", "1 ms", "0.1 s", "10 s");
    private static final int COLUMNS = 3;
    private static final int CELL_WIDTH = 310;
    private static final int CELL_HEIGHT = 270;
    private static final int LEFT = 52;
    private static final int TOP = 34;
    private static final int WIDTH = 226;
    private static final int HEIGHT = 190;

    private record Point(int size, double seconds, boolean finished) {}

    private final Race race;
    private final Duration limit;
    private final int largestForPaper;
    private final int largest;
    private final StringBuilder svg = new StringBuilder();

    Plot(Race race, Duration limit, int largestForPaper, int largest) {
        this.race = race;
        this.limit = limit;
        this.largestForPaper = largestForPaper;
        this.largest = largest;
    }

    void write(Path file) throws IOException {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='12'>",
                COLUMNS * CELL_WIDTH, 2 * CELL_HEIGHT);
        add("<title>Time to a proof against the number of strings, K = %d</title>", K);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        Table table = new Table(
                "The most strings solved in the plot",
                "family",
                SERIES.stream().map(contender -> contender.title).toList());
        for (Family family : Case.FAMILIES) {
            openCell(Case.FAMILIES.indexOf(family));
            drawAxes(family);
            List<String> reach = new ArrayList<>();
            for (Contender contender : SERIES) {
                List<Point> points = climb(contender, family);
                drawSeries(points, COLOURS.get(SERIES.indexOf(contender)));
                reach.add(points.stream()
                        .filter(Point::finished)
                        .reduce((earlier, later) -> later)
                        .map(point -> Table.count(point.size()) + " in " + Table.time(point.seconds()))
                        .orElse("none"));
            }
            table.row("`" + family.id() + "`", reach);
            add("</g>");
        }
        drawLegend();
        add("</svg>");
        Files.createDirectories(file.toAbsolutePath().getParent());
        Files.writeString(file, svg);
    }

    private List<Point> climb(Contender contender, Family family) {
        List<Point> points = new ArrayList<>();
        for (int size : SIZES) {
            if (size > (contender == Contender.PAPER ? largestForPaper : largest)) {
                break;
            }
            Run run = race.time(contender, race.caseOf(family, size, K), limit);
            boolean finished = run.proved() || contender == Contender.PAPER;
            points.add(new Point(size, run.seconds(), finished));
            if (!finished) {
                break;
            }
        }
        return points;
    }

    private void openCell(int index) {
        add(
                "<g transform='translate(%d %d)'>",
                index % COLUMNS * CELL_WIDTH + LEFT, index / COLUMNS * CELL_HEIGHT + TOP);
    }

    private void drawAxes(Family family) {
        add("<text y='-12' font-size='14' font-weight='bold'>%s</text>", family.id());
        for (int i = 0; i < TIME_LABELS.size(); i++) {
            double y = y(1e-5 * Math.pow(100, i));
            add("<path d='M0 %.1fH%d' stroke='#e4e4e4'/>", y, WIDTH);
            add("<text x='-6' y='%.1f' text-anchor='end'>%s</text>", y + 4, TIME_LABELS.get(i));
        }
        for (int size = 10; size <= 100_000; size *= 10) {
            add("<path d='M%.1f 0V%d' stroke='#e4e4e4'/>", x(size), HEIGHT);
            add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x(size), HEIGHT + 16, Table.count(size));
        }
        add("<text x='%d' y='%d' text-anchor='middle' fill='#666'>strings</text>", WIDTH / 2, HEIGHT + 32);
    }

    private void drawSeries(List<Point> points, String colour) {
        String line = points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x(point.size()), y(point.seconds())))
                .collect(Collectors.joining(" "));
        add("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", line, colour);
        points.forEach(point -> drawMark(x(point.size()), y(point.seconds()), colour, point.finished()));
    }

    private void drawLegend() {
        openCell(Case.FAMILIES.size());
        add("<text y='-12' font-size='14' font-weight='bold'>Time to a proof, K = %d</text>", K);
        for (int i = 0; i <= SERIES.size(); i++) {
            boolean series = i < SERIES.size();
            drawMark(6, 20 + 24 * i, series ? COLOURS.get(i) : "black", series);
            add("<text x='20' y='%d'>%s</text>", 24 + 24 * i, series ? SERIES.get(i).title : "stopped without a proof");
        }
        add("<text y='130' fill='#666'>On mixed lengths the paper's algorithm</text>");
        add("<text y='146' fill='#666'>is not exact.</text>");
        add("</g>");
    }

    private void drawMark(double x, double y, String colour, boolean filled) {
        add(
                "<circle cx='%.1f' cy='%.1f' r='3.5' fill='%s' stroke='%s' stroke-width='1.5'/>",
                x, y, filled ? colour : "white", colour);
    }

    /** From 5 to 100,000 strings. */
    private static double x(int size) {
        return WIDTH * Math.log(size / 5.0) / Math.log(100_000 / 5.0);
    }

    /** From 100 s at the top to 10 µs. */
    private static double y(double seconds) {
        return HEIGHT * (2 - Math.log10(seconds)) / 7;
    }

    @FormatMethod
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
