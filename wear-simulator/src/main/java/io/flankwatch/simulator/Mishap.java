package io.flankwatch.simulator;

/** What goes wrong while a {@link Lathe}'s first station cuts a part. */
public enum Mishap {
    NONE,
    /** The edge breaks in its first cut, and the lathe stands until someone comes. */
    BREAKAGE,
    /** The holder has been set too long. From the next part on, the operator runs speeds that are stable. */
    CHATTER
}
