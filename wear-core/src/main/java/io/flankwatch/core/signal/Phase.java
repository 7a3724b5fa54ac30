package io.flankwatch.core.signal;

/** What the edge is doing during a frame. */
public enum Phase {
    AIR,
    /** Cutting, but entering, leaving or disturbed: the time counts and the levels do not. */
    TRANSIENT,
    STEADY
}
