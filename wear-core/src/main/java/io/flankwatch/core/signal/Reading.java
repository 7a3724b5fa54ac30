package io.flankwatch.core.signal;

/**
 * One channel over one frame, before the idle level is removed.
 *
 * @param alternating whether the RMS, rather than the mean, is this channel's level
 */
record Reading(double mean, double rms, boolean alternating, Quality quality) {

    static Reading none(Quality why) {
        return new Reading(Double.NaN, Double.NaN, false, why);
    }

    double level() {
        return alternating ? rms : mean;
    }

    boolean hasLevel() {
        return !Double.isNaN(mean);
    }
}
