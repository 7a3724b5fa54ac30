package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import java.util.List;

/**
 * Conditions and signal levels over about half a second, or over one whole cut where the source gives no more.
 *
 * @param timeMs the time of its last sample
 * @param counterSeconds the control's count of the tool's cutting time, or NaN
 * @param partCount the control's count of finished parts, or NaN
 * @param endsCut no frame follows on from this one: a gap or the end of the recording comes next
 */
public record Frame(
        long timeMs,
        double durationSeconds,
        Phase phase,
        Conditions conditions,
        double counterSeconds,
        double partCount,
        List<Level> levels,
        boolean endsCut) {

    public Frame {
        levels = List.copyOf(levels);
    }
}
