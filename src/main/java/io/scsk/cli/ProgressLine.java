package io.scsk.cli;

import io.scsk.job.Text;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows the latest state on standard error: redrawn in place on a terminal, and as a line now and then in a log. A
 * thread of its own does the writing, so that a stalled terminal never stalls the solver.
 */
final class ProgressLine implements AutoCloseable {
    private static final Duration REDRAW_EVERY = Duration.ofMillis(200);
    private static final Duration LOG_FIRST_AFTER = Duration.ofSeconds(1);
    private static final Duration LOG_EVERY = Duration.ofSeconds(5);

    private final Terminal terminal;
    private final Thread painter = new Thread(this::paint, "progress");
    private volatile @Nullable Supplier<String> latest;
    private boolean isClosed;

    ProgressLine(Terminal terminal, boolean isShown) {
        this.terminal = terminal;
        painter.setDaemon(true);
        if (isShown) {
            painter.start();
        }
    }

    /** The text is made only when it is about to be shown. */
    void show(Supplier<String> text) {
        latest = text;
    }

    /** Takes the line away, before a result is printed in its place. */
    synchronized void clear() {
        latest = null;
        terminal.eraseLiveLine();
    }

    private void paint() {
        try {
            Duration pause = terminal.canRedraw() ? REDRAW_EVERY : LOG_FIRST_AFTER;
            while (true) {
                Thread.sleep(pause.toMillis());
                if (paintOnce() && !terminal.canRedraw()) {
                    pause = LOG_EVERY;
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized boolean paintOnce() {
        Supplier<String> text = latest;
        if (text == null || isClosed) {
            return false;
        }
        String line = Text.printable(text.get());
        if (terminal.canRedraw()) {
            terminal.redraw(line);
        } else {
            terminal.note(line);
        }
        return true;
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        painter.interrupt();
        terminal.eraseLiveLine();
    }
}
