package io.flankwatch.core.estimate;

import org.jspecify.annotations.Nullable;

/**
 * All that is known of an edge at one time.
 *
 * @param wearMm flank wear VB; null while uncalibrated
 * @param remainingSeconds cutting time to the limit; null while uncalibrated
 * @param remainingParts the same in parts; null also while the cutting time of a part is unknown
 * @param trend the signal level as a multiple of the first level under like conditions; NaN before the first
 * @param measureNow a measurement would be worth taking
 * @param newEdgeSinceMs if not null, the signals have looked like those of a new edge since this time
 * @param accelerating the wear has left its steady phase
 * @param feature the method's own quantity, or NaN
 * @param note what weakens this estimate, in words; empty if nothing does
 */
public record Estimate(
        long timeMs,
        double cuttingSeconds,
        @Nullable Interval wearMm,
        @Nullable Interval remainingSeconds,
        @Nullable Interval remainingParts,
        ToolState state,
        double trend,
        boolean measureNow,
        @Nullable Long newEdgeSinceMs,
        boolean accelerating,
        double feature,
        String note) {}
