package io.flankwatch.core.estimate;

import org.hipparchus.special.Erf;

/** The distribution of the cutting time until an edge reaches its limit. */
@FunctionalInterface
public interface Forecast {

    /** A forecast never exceeds this, which is over a month of cutting. */
    double LONGEST_SECONDS = 3e6;

    /** The time at a standard normal score: 0 gives the median, and the time rises with the score. */
    double secondsAt(double score);

    /** The time within which the limit is passed with this probability. */
    default double quantile(double probability) {
        return secondsAt(Math.sqrt(2) * Erf.erfInv(2 * probability - 1));
    }

    default Interval interval() {
        return new Interval(secondsAt(0), secondsAt(-Interval.SIGMAS), secondsAt(Interval.SIGMAS));
    }
}
