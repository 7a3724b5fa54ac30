package io.flankwatch.collector.machine;

/** What the control says that the lathe is doing. */
public enum Motion {
    /** There is no control, or it does not say: the signals decide. */
    UNKNOWN,
    /** The spindle stands. */
    STILL,
    /** Nothing is cut though the spindle may turn: a dwell, a feed hold, a dry run, or no program running. */
    IDLING,
    RAPID,
    /** A program moves the tool at a cutting feed. It may still be in air. */
    FEEDING;

    public boolean mayCut() {
        return this == UNKNOWN || this == FEEDING;
    }
}
