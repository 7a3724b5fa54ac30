package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;

/** One instant of all channels. It is a buffer that a source fills again and again, since sources run at kHz rates. */
public final class Sample {

    /** Seconds on the source's own clock. */
    public double timeSeconds;

    public Conditions conditions = Conditions.UNKNOWN;

    /** The spindle's speed, or NaN. */
    public double spindleRpm = Double.NaN;

    /** The control's own count of this tool's cutting time, or NaN. */
    public double counterSeconds = Double.NaN;

    /** The control's count of finished parts, or NaN. */
    public double partCount = Double.NaN;

    /** If not NaN, this sample is one finished cut of that length, with its idle level already removed. */
    public double wholeCutSeconds = Double.NaN;

    /** One value for each channel; NaN where there is none. */
    public final double[] values;

    public Sample(int channels) {
        values = new double[channels];
    }
}
