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
        return secondsAt(score(probability));
    }

    /** The standard normal score below which this share lies. */
    static double score(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }

    /** For wear that goes on at a rate in mm/s, whose logarithm has this standard deviation. */
    static Forecast atRate(Interval wearMm, double limitMm, double rate, double rateScatter) {
        return score -> {
            double left = Math.max(0, limitMm - wearMm.value() + score * wearMm.sigma() / Math.sqrt(2));
            return Math.min(LONGEST_SECONDS, left / rate * Math.exp(score * rateScatter / Math.sqrt(2)));
        };
    }

    default Interval interval() {
        return new Interval(secondsAt(0), secondsAt(-Interval.SIGMAS), secondsAt(Interval.SIGMAS));
    }
}
