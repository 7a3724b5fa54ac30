package io.flankwatch.core.planning;

import io.flankwatch.core.estimate.Interval;
import java.util.function.IntPredicate;

/** The number of times that something will be needed, with its variance. */
public record Demand(double expected, double variance) {
    public static final Demand NONE = new Demand(0, 0);
    private static final int MOST_CHANGES = 100_000;

    /**
     * The changes on one station, as a renewal process with normal lives.
     *
     * @param first when the present edge is changed, in cutting time from now
     * @param life that of each later edge
     * @param counts which changes count, from 0 for the present edge's
     */
    public static Demand ofStation(double cuttingSeconds, Spread first, Spread life, IntPredicate counts) {
        double expected = 0;
        double square = 0;
        int counted = 0;
        for (int k = 0; k < MOST_CHANGES; k++) {
            double sigma = Math.sqrt(first.sigma() * first.sigma() + k * life.sigma() * life.sigma());
            double chance = LifeOdds.below((cuttingSeconds - first.mean() - k * life.mean()) / Math.max(sigma, 1e-9));
            if (chance < 1e-4) {
                break;
            }
            // E[N] = Σ P(N > j) and E[N²] = Σ (2j + 1)·P(N > j).
            if (counts.test(k)) {
                expected += chance;
                square += (2 * counted++ + 1) * chance;
            }
        }
        return new Demand(expected, Math.max(0, square - expected * expected));
    }

    /** A mean and a standard deviation. */
    public record Spread(double mean, double sigma) {}

    public Demand plus(Demand other) {
        return new Demand(expected + other.expected, variance + other.variance);
    }

    /** What suffices 95 times in 100, if all stations together may also be off by this share. */
    public int upperBound(double commonShare) {
        return (int) Math.ceil(
                expected + Interval.SIGMAS * Math.sqrt(variance + Math.pow(commonShare * expected, 2)) - 0.05);
    }
}
