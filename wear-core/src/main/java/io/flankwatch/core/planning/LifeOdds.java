package io.flankwatch.core.planning;

import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.estimate.Interval;
import org.hipparchus.special.Erf;

/** Remaining life as a distribution, rebuilt from its median and 90% interval: log-normal on each side, or normal where that reaches 0. */
public record LifeOdds(Interval seconds) implements Forecast {
    @Override
    public double secondsAt(double score) {
        double median = seconds.value();
        double bound = score < 0 ? seconds.low() : seconds.high();
        double share = Math.abs(score) / Interval.SIGMAS;
        return median > 0 && bound > 0
                ? median * Math.pow(bound / median, share)
                : Math.max(0, median + share * (bound - median));
    }

    /** The probability that the edge cuts this much longer without passing its limit. */
    public double lasts(double cuttingSeconds) {
        double median = seconds.value();
        double bound = cuttingSeconds < median ? seconds.low() : seconds.high();
        if (bound == median) {
            return cuttingSeconds < median ? 1 : 0;
        }
        double share = median > 0 && bound > 0
                ? Math.log(cuttingSeconds / median) / Math.log(bound / median)
                : (cuttingSeconds - median) / (bound - median);
        return below((cuttingSeconds < median ? 1 : -1) * share * Interval.SIGMAS);
    }

    /** The standard normal distribution. */
    static double below(double score) {
        return Math.abs(score) > 8 ? (score > 0 ? 1 : 0) : Erf.erfc(-score / Math.sqrt(2)) / 2;
    }
}
