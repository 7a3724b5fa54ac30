package io.flankwatch.core.life;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.ToolState;

/** The moment at which an edge broke. Whatever its wear, it has no life left from then on. */
public record Breakage(long timeMs) {
    private static final Interval NOTHING = new Interval(0, 0, 0);

    public Estimate applyTo(Estimate estimate) {
        if (estimate.timeMs() < timeMs) {
            return estimate;
        }
        return new Estimate(
                estimate.timeMs(),
                estimate.cuttingSeconds(),
                estimate.wearMm(),
                NOTHING,
                NOTHING,
                ToolState.BROKEN,
                estimate.trend(),
                false,
                estimate.newEdgeSinceMs(),
                estimate.accelerating(),
                estimate.feature(),
                "the edge broke");
    }
}
