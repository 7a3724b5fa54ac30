package io.flankwatch.collector.machine;

/** What is known of the lathe at a sample, besides the cutting conditions. It is a buffer that is filled again and again. */
public final class MachineState {
    /** The last station that was known. */
    public String station = "1";

    /** False while the turret indexes, or the control does not say which tool it holds. */
    public boolean toolKnown = true;

    /** NaN if unknown. */
    public double spindleRpm = Double.NaN;

    public Motion motion = Motion.UNKNOWN;

    /** The spindle is changing its speed, so the loads of motors say nothing of the cut. */
    public boolean accelerating;
}
