package io.flankwatch.core.planning;

/** Factors on the present cutting speed, by Taylor's law: life goes as the speed to the power −m, where m = 1/n is above 1. */
public record Speeds(double exponent) {
    /** The speed at which a life just covers work that takes this long now. Slower cutting makes the work longer too. */
    public double toLastThrough(double lifeSeconds, double workSeconds) {
        return Math.pow(lifeSeconds / workSeconds, 1 / (exponent - 1));
    }

    /** The same for a time on the clock, of which the edge now cuts this share. */
    public double toLastFor(double lifeSeconds, double wallSeconds, double duty) {
        double low = 1e-3;
        double high = 1e3;
        for (int i = 0; i < 50; i++) {
            double factor = Math.sqrt(low * high);
            double share = duty >= 1 ? duty : duty / (duty + factor * (1 - duty));
            if (lifeSeconds * Math.pow(factor, -exponent) >= wallSeconds * share) {
                low = factor;
            } else {
                high = factor;
            }
        }
        return low;
    }

    /** The speed of least cost per part, at which the life is (m − 1)·(time of a change + cost of an edge in machine time). */
    public double cheapest(double wholeLifeSeconds, double changeSeconds, double edgeCostSeconds) {
        return Math.pow(wholeLifeSeconds / ((exponent - 1) * (changeSeconds + edgeCostSeconds)), 1 / exponent);
    }
}
