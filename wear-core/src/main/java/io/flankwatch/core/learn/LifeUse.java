package io.flankwatch.core.learn;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How a finished life would have gone for someone who changes the edge at the end of the cut in which they are told to.
 *
 * @param lifeSeconds the cutting time at which the readings reach the limit
 * @param changedSeconds the cutting time at the change; the end of the recording if none was called for
 * @param overran the readings put the wear at the change more than a tenth over the limit
 */
public record LifeUse(double lifeSeconds, double changedSeconds, boolean overran) {

    private static final double OVERRUN = 1.1;

    /** Empty if the readings do not cross the limit. */
    public static Optional<LifeUse> of(RecordedLife life, List<Estimate> estimates, double limitMm) {
        double lifeSeconds = secondsTo(life, limitMm);
        if (!(lifeSeconds > 0) || estimates.isEmpty()) {
            return Optional.empty();
        }
        long toldMs = estimates.stream()
                .filter(estimate -> estimate.state() == ToolState.CHANGE)
                .mapToLong(Estimate::timeMs)
                .findFirst()
                .orElse(Long.MAX_VALUE);
        double changed = 0;
        for (Stretch stretch : life.stretches()) {
            if (stretch.timeMs() > toldMs && stretch.startsCut()) {
                break;
            }
            changed += stretch.elapsedAfter(changed);
        }
        return Optional.of(new LifeUse(lifeSeconds, changed, changed > secondsTo(life, OVERRUN * limitMm)));
    }

    /** The share of the life that was used. */
    public double used() {
        return Math.min(1, changedSeconds / lifeSeconds);
    }

    /** Interpolates between the readings around the first that reaches this wear; NaN if none does. */
    private static double secondsTo(RecordedLife life, double wearMm) {
        Reading before = new Reading(0, 0);
        for (Reading reading : readings(life)) {
            if (reading.wearMm() >= wearMm) {
                double share = (wearMm - before.wearMm()) / (reading.wearMm() - before.wearMm());
                return before.cuttingSeconds() + share * (reading.cuttingSeconds() - before.cuttingSeconds());
            }
            before = reading;
        }
        return Double.NaN;
    }

    public record Reading(double cuttingSeconds, double wearMm) {}

    /** A life's readings on the scale of cutting time. */
    public static List<Reading> readings(RecordedLife life) {
        List<Reading> readings = new ArrayList<>();
        double seconds = 0;
        for (Timeline.Step step : Timeline.of(life).steps()) {
            seconds += step.seconds();
            if (step.measurement() != null) {
                readings.add(new Reading(seconds, step.measurement().wearMm()));
            }
        }
        return readings;
    }
}
