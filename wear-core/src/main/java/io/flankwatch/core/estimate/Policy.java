package io.flankwatch.core.estimate;

import org.jspecify.annotations.Nullable;

/**
 * When an edge is to be changed.
 *
 * @param risk the accepted probability of passing the limit before the next chance to change
 * @param partSeconds this edge's cutting time in one part, or NaN to find it from the machine
 */
public record Policy(double limitMm, double risk, double partSeconds) {

    /** The limit is the criterion of ISO 3685 for an evenly worn flank. */
    public static final Policy DEFAULT = new Policy(0.3, 0.05, Double.NaN);

    public Policy {
        if (!(limitMm > 0 && limitMm <= Measurement.LARGEST_MM)) {
            throw new IllegalArgumentException("the limit must be above 0 and at most 5 mm, not " + limitMm);
        }
        if (!(risk >= 1e-4 && risk <= 0.5)) {
            throw new IllegalArgumentException("the risk must be from 0.0001 to 0.5, not " + risk);
        }
        if (partSeconds < 0.1 || partSeconds > 1e6) {
            throw new IllegalArgumentException("a part must take from 0.1 to 1000000 s, not " + partSeconds);
        }
    }

    /** Replaces the values that are given. */
    public Policy with(@Nullable Double limitMm, @Nullable Double risk, @Nullable Double partSeconds) {
        return new Policy(
                limitMm == null ? this.limitMm : limitMm,
                risk == null ? this.risk : risk,
                partSeconds == null ? this.partSeconds : partSeconds);
    }
}
