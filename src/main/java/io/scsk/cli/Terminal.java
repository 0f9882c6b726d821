package io.scsk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scsk.job.Text;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command's surroundings: results go to standard output and all else to standard error, always in UTF-8. */
final class Terminal {
    /** What the launcher found out. Where standard error is a terminal, one line there can be redrawn. */
    record Screen(boolean showsOutput, boolean showsErrors, int columns) {
        static final Screen NONE = new Screen(false, false, 0);
    }

    private static final int DEFAULT_COLUMNS = 100;
    private static final int MIN_COLUMNS = 40;
    private static final String ERASE_LINE = "\r\033[K";

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final Map<String, String> environment;
    private final Screen screen;
    private boolean hasLiveLine;

    Terminal(InputStream in, OutputStream out, OutputStream err, Map<String, String> environment, Screen screen) {
        this.in = in;
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.err = new PrintStream(err, true, UTF_8);
        this.environment = environment;
        this.screen = screen;
    }

    static Terminal ofProcess() {
        Screen screen = new Screen(
                Boolean.getBoolean("scsk.terminal.stdout"),
                Boolean.getBoolean("scsk.terminal.stderr"),
                Integer.getInteger("scsk.terminal.columns", 0));
        // System.out would swallow a failed write, and a full disk would pass for success.
        return new Terminal(System.in, new FileOutputStream(FileDescriptor.out), System.err, System.getenv(), screen);
    }

    InputStream in() {
        return in;
    }

    /** Null where the variable is unset or empty. */
    @Nullable
    String variable(String name) {
        String value = environment.get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    int columns() {
        String set = variable("COLUMNS");
        int columns = set != null && set.matches("\\d{1,6}") ? Integer.parseInt(set) : screen.columns();
        return columns == 0 ? DEFAULT_COLUMNS : Math.max(columns, MIN_COLUMNS);
    }

    boolean hasColour() {
        return screen.showsOutput() && variable("NO_COLOR") == null;
    }

    boolean canRedraw() {
        return screen.showsErrors();
    }

    PrintWriter helpWriter() {
        return new PrintWriter(out, true, UTF_8);
    }

    void printLine(String line) {
        printLine(line.getBytes(UTF_8));
    }

    /** The line may wait in a buffer until {@link #flush}. */
    synchronized void printLine(byte[] line) {
        eraseLiveLine();
        try {
            out.write(line);
            out.write('\n');
        } catch (IOException e) {
            throw writeFailure(e);
        }
    }

    synchronized void flush() {
        eraseLiveLine();
        try {
            out.flush();
        } catch (IOException e) {
            throw writeFailure(e);
        }
    }

    // A reader such as head that has seen enough needs no message.
    private static Exit writeFailure(IOException e) {
        boolean readerLeft = String.valueOf(e.getMessage()).contains("Broken pipe");
        return new Exit(Exit.FAILURE, readerLeft ? null : "cannot write the output: " + e.getMessage());
    }

    void error(String message) {
        note("scsk: " + Text.printable(message));
    }

    void warn(String message) {
        note("warning: " + Text.printable(message));
    }

    /** The caller has made users' text in the line printable. */
    synchronized void note(String line) {
        eraseLiveLine();
        err.println(line);
    }

    /** Replaces the live line, which is cut so that it never wraps. */
    synchronized void redraw(String line) {
        err.print(ERASE_LINE + Glyphs.fit(line, columns() - 1));
        err.flush();
        hasLiveLine = true;
    }

    synchronized void eraseLiveLine() {
        if (hasLiveLine) {
            err.print(ERASE_LINE);
            err.flush();
            hasLiveLine = false;
        }
    }
}
