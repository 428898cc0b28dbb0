package org.doseledger.cli.terminal;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;
import org.doseledger.engine.simulation.Progress;

/** A bar that redraws itself on a terminal. In a log it is a line now and then, and nothing at all for a quick run. */
public final class ProgressBar implements Progress, AutoCloseable {
    private static final int WIDTH = 30;
    private static final Duration TERMINAL_INTERVAL = Duration.ofMillis(100);
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(3);

    private final PrintWriter err;
    private final boolean terminal;
    private final Supplier<Duration> elapsed;
    private Duration drawnAt = Duration.ZERO;
    private int drawnLength;

    public ProgressBar(PrintWriter err, boolean terminal, Supplier<Duration> elapsed) {
        this.err = err;
        this.terminal = terminal;
        this.elapsed = elapsed;
    }

    public static ProgressBar start(PrintWriter err) {
        long start = System.nanoTime();
        return new ProgressBar(err, isTerminal(), () -> Duration.ofNanos(System.nanoTime() - start));
    }

    /** Some later Javas have a console even when output is redirected, and a method that tells the two apart. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    @Override
    public boolean advanced(long done, long total) {
        Duration now = elapsed.get();
        if (done > 0 && now.minus(drawnAt).compareTo(terminal ? TERMINAL_INTERVAL : LOG_INTERVAL) >= 0) {
            drawnAt = now;
            int filled = (int) (WIDTH * done / total);
            String line = String.format(
                    Locale.ROOT,
                    "[%s%s] %3d%%  %,d of %,d trials, about %.0f s left",
                    "#".repeat(filled),
                    "-".repeat(WIDTH - filled),
                    100 * done / total,
                    done,
                    total,
                    Math.ceil(now.toMillis() / 1000.0 * (total - done) / done));
            if (terminal) {
                redraw(line);
            } else {
                err.println(line);
            }
        }
        return true;
    }

    public double seconds() {
        return elapsed.get().toNanos() / 1e9;
    }

    /** Wipes the bar, so that results start on a clean line. */
    @Override
    public void close() {
        if (drawnLength > 0) {
            redraw("");
        }
    }

    private void redraw(String line) {
        err.print(line + " ".repeat(Math.max(0, drawnLength - line.length())) + "\r");
        err.flush();
        drawnLength = line.length();
    }
}
