package io.flankwatch.core.process;

/** What the {@link Supervisor} takes the operation to be doing. */
public enum ProcessState {
    AIR,
    /** The load is building up, or settling after a change of conditions or a gap in the samples. */
    ENTRY,
    STEADY,
    EXIT,
    CHATTER,
    /** Until another tool is called, or the load shows that an edge cuts again. */
    BROKEN
}
