package io.flankwatch.core.profile;

import java.util.Map;

/**
 * How wear grows with cutting time: a run-in that fades, and a steady rate that rises exponentially with the wear.
 *
 * <pre>dw/dt = (runIn / τ)·exp(−t / τ) + rate(v, f, d, material)·exp(acceleration·(w − typicalMm))</pre>
 *
 * @param initialMm the wear that shows on a new edge as soon as it has touched the work
 * @param rate in mm per minute of cutting, at {@code typicalMm}
 * @param typicalMm the mean of the learnt readings
 * @param largestMm the largest learnt reading; the rate is not extrapolated beyond it
 * @param lifeSeconds the cutting time of a learnt life under typical conditions; drifts are stated per such life
 * @param rateScatter how the rate differs from edge to edge
 * @param rateDrift how an edge's own rate wanders
 * @param wearDriftMm how its wear strays from the curve
 */
public record Growth(
        double initialMm,
        double runInMm,
        double runInSeconds,
        Law rate,
        double accelerationPerMm,
        double typicalMm,
        double largestMm,
        double lifeSeconds,
        double runInScatter,
        double rateScatter,
        double rateDrift,
        double wearDriftMm) {

    /** Stands in a profile that was written by hand, and has none. */
    public static final Growth NONE = new Growth(0, 0, 1, new Law(1, 0, 0, 0, Map.of()), 0, 0, 1, 1, 0, 0, 0, 0);

    public Growth {
        Limits.within("initial_mm", initialMm, 0, 5);
        Limits.within("run_in_mm", runInMm, 0, 5);
        Limits.within("run_in_s", runInSeconds, 1e-3, 1e9);
        Limits.within("largest_mm", largestMm, 1e-3, 5);
        Limits.within("typical_mm", typicalMm, 0, largestMm);
        Limits.within("acceleration_per_mm", accelerationPerMm, -30 / largestMm, 30 / largestMm);
        Limits.within("life_s", lifeSeconds, 1e-3, 1e12);
        Limits.scatter("run_in_scatter", runInScatter);
        Limits.scatter("rate_scatter", rateScatter);
        Limits.scatter("rate_drift", rateDrift);
        Limits.within("wear_drift_mm", wearDriftMm, 0, 5);
    }
}
