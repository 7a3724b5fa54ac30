package io.flankwatch.core.life;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.estimate.ToolState;
import java.util.function.DoubleSupplier;

/**
 * Turns remaining life into a state. An edge is changed between parts, so {@code CHANGE} is raised when the risk of
 * passing the limit within one more part is above the accepted one. Where parts are not known, a cut stands in.
 */
final class ChangeRule {

    /** {@code WARNING} covers this last share of the safe life, and at least three chances to change. */
    private static final double WARNING_SHARE = 0.15;

    private static final int WARNING_CHANCES = 3;

    /** A cut counts as no longer than this share of the life so far, or one endless cut would condemn a sharp edge. */
    private static final double LONGEST_CUT_SHARE = 0.05;

    private static final double CUT_MEMORY = 0.95;

    /** A measurement is advised in this last share of the safe life, if it would lengthen it by the second share. */
    private static final double ADVICE_SHARE = 0.25;

    private static final double WORTHWHILE_SHARE = 0.03;

    private ToolState state = ToolState.UNCALIBRATED;
    private double cutSeconds;
    private double longestCutSeconds;

    ToolState state() {
        return state;
    }

    void cut(boolean startsCut, double seconds) {
        cutSeconds = startsCut ? seconds : cutSeconds + seconds;
        longestCutSeconds = Math.max(cutSeconds, (startsCut ? CUT_MEMORY : 1) * longestCutSeconds);
    }

    /**
     * Signals raise the state at once, and lower it only when it is far from due, so that it does not flicker. A
     * measurement decides it anew.
     *
     * @param safeSeconds the cutting time within which the limit is passed with just the accepted risk; NaN if unknown
     */
    void decide(double safeSeconds, double cuttingSeconds, double partSeconds, boolean measured) {
        if (Double.isNaN(safeSeconds)) {
            state = ToolState.UNCALIBRATED;
            return;
        }
        double chance = Double.isNaN(partSeconds)
                ? Math.min(longestCutSeconds, LONGEST_CUT_SHARE * cuttingSeconds)
                : partSeconds;
        double warning = Math.max(WARNING_CHANCES * chance, WARNING_SHARE * (cuttingSeconds + safeSeconds));
        ToolState due =
                safeSeconds <= chance ? ToolState.CHANGE : safeSeconds <= warning ? ToolState.WARNING : ToolState.OK;
        if (measured || safeSeconds > 2.5 * warning || due.compareTo(state) > 0) {
            state = due;
        }
    }

    /** True if a measurement now would buy enough life to be worth the stop. */
    static boolean worthMeasuring(double safeSeconds, double cuttingSeconds, DoubleSupplier safeIfMeasured) {
        double life = cuttingSeconds + safeSeconds;
        return safeSeconds <= ADVICE_SHARE * life
                && safeIfMeasured.getAsDouble() - safeSeconds > WORTHWHILE_SHARE * life;
    }

    void save(StateWriter out) {
        out.putText(state.name()).putDouble(cutSeconds).putDouble(longestCutSeconds);
    }

    void restore(StateReader in) {
        state = ToolState.valueOf(in.getText());
        cutSeconds = in.getDouble();
        longestCutSeconds = in.getDouble();
    }
}
