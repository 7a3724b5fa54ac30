package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Up to five seconds of one cut under like conditions: the unit that estimators take. Its numbers have the precision
 * of a float, which halves a tool's stored history and loses nothing that a sensor resolves.
 *
 * @param timeMs when it ended
 * @param cuttingSeconds its length, transients included
 * @param steadySeconds the part of it that the levels come from
 * @param counterSeconds the control's count of the tool's cutting time, or NaN
 * @param partCount the control's count of finished parts when it began, or NaN
 * @param levels the mean level of each good channel
 */
public record Stretch(
        long timeMs,
        double cuttingSeconds,
        double steadySeconds,
        double counterSeconds,
        double partCount,
        boolean startsCut,
        Conditions conditions,
        Map<String, Double> levels) {

    public Stretch {
        cuttingSeconds = rounded(cuttingSeconds);
        steadySeconds = rounded(steadySeconds);
        counterSeconds = rounded(counterSeconds);
        partCount = rounded(partCount);
        conditions = new Conditions(
                rounded(conditions.speedMMin()),
                rounded(conditions.feedMmRev()),
                rounded(conditions.depthMm()),
                conditions.material());
        TreeMap<String, Double> sorted = new TreeMap<>(levels);
        sorted.replaceAll((channel, level) -> rounded(level));
        levels = Collections.unmodifiableMap(sorted);
    }

    /** The cutting time that this stretch adds to a tool which has cut for so long. The control's count overrides. */
    public double elapsedAfter(double toolCuttingSeconds) {
        return Double.isNaN(counterSeconds) ? cuttingSeconds : Math.max(0, counterSeconds - toolCuttingSeconds);
    }

    /** The size of a channel's level, whichever way its sensor is mounted; NaN if there is none. */
    public double level(String channel) {
        return Math.abs(levels.getOrDefault(channel, Double.NaN));
    }

    public Stretch at(long otherTimeMs) {
        return new Stretch(
                otherTimeMs, cuttingSeconds, steadySeconds, counterSeconds, partCount, startsCut, conditions, levels);
    }

    private static double rounded(double value) {
        return (float) value;
    }
}
