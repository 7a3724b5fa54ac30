package io.flankwatch.core.signal;

/**
 * One channel over one frame, before the idle level is removed.
 *
 * @param alternating whether the RMS, rather than the mean, is this channel's level
 * @param hertz the frequency of a feed motor's current, or NaN
 * @param feedSpeed the speed of that motor in any one unit, or NaN
 */
record Reading(double mean, double rms, boolean alternating, Quality quality, double hertz, double feedSpeed) {

    static Reading none(Quality why) {
        return new Reading(Double.NaN, Double.NaN, false, why, Double.NaN, Double.NaN);
    }

    /** A frequency, where there is one, stands for the speed. */
    Reading atFeedSpeed(double reported) {
        return new Reading(
                mean, rms, alternating, quality, hertz, Double.isNaN(hertz) && !alternating ? reported : hertz);
    }

    double level() {
        return alternating ? rms : mean;
    }

    boolean hasLevel() {
        return !Double.isNaN(mean);
    }
}
