package io.flankwatch.launcher.console;

import java.io.PrintWriter;
import java.util.Locale;

/** Shows how far a long job is: redrawn in place on a terminal, and a line for each quarter in a log. */
public final class ProgressBar {
    private static final int CELLS = 30;

    private final PrintWriter err;

    /** Java cannot tell whether standard error is a terminal, so the flankwatch script says. */
    private final boolean terminal = Boolean.getBoolean("flankwatch.terminal");

    private int shown = -1;

    public ProgressBar(PrintWriter err) {
        this.err = err;
    }

    public void show(double share, String doing) {
        int step = (int) (share * (terminal ? 100 : 4));
        if (step == shown) {
            return;
        }
        shown = step;
        int filled = (int) (share * CELLS);
        String bar = String.format(
                Locale.ROOT,
                "[%s%s] %3d%% %-10s",
                "#".repeat(filled),
                ".".repeat(CELLS - filled),
                (int) (100 * share),
                doing);
        err.print(terminal ? "\r" + bar : bar.stripTrailing());
        if (!terminal || share >= 1) {
            err.println();
        }
        err.flush();
    }
}
