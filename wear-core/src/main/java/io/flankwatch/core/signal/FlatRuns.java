package io.flankwatch.core.signal;

/**
 * Finds samples that repeat one value for longer than the channel's own habits explain. A sensor at the end of its
 * range does that, and so does a frozen one. A coarse or slowly updated signal repeats often and is left alone.
 */
final class FlatRuns {

    /** A run is flagged when chance alone would produce it less often than this. */
    private static final double LOG_CHANCE = Math.log(1e-6);

    private static final double LEAST_REPEAT_SHARE = 0.1;
    private static final int SHORTEST_RUN = (int) Math.ceil(LOG_CHANCE / Math.log(LEAST_REPEAT_SHARE));
    private static final double MEMORY_SAMPLES = 2000;

    private double last = Double.NaN;
    private int repeats;
    private boolean flagged;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double rail = Double.NaN;

    // Starting from one repeat and no change means that a channel has to be seen changing before it can be stuck.
    private double repeatCount = 1;
    private double changeCount;

    Quality judge(double value) {
        if (value == last) {
            repeats++;
            flagged = flagged || (repeats >= SHORTEST_RUN && repeats * Math.log(repeatShare()) <= LOG_CHANCE);
        } else {
            startRun(value);
        }
        if (flagged && value != 0 && Math.abs(value) >= Math.max(-lowest, highest)) {
            rail = value;
        }
        if (value == rail) {
            return Quality.SATURATED;
        }
        return flagged ? Quality.STUCK : Quality.GOOD;
    }

    private void startRun(double value) {
        double keep = 1 - 1 / MEMORY_SAMPLES;
        repeatCount = keep * repeatCount + (flagged ? 0 : repeats);
        changeCount = keep * changeCount + (Double.isNaN(last) ? 0 : 1);
        last = value;
        repeats = 0;
        flagged = false;
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        if (Math.abs(value) > Math.abs(rail)) {
            rail = Double.NaN;
        }
    }

    /** After a gap the sensor may have been set up anew, so its old extremes say nothing of its range. */
    void forgetRange() {
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
    }

    private double repeatShare() {
        return Math.max(LEAST_REPEAT_SHARE, repeatCount / (repeatCount + changeCount));
    }
}
