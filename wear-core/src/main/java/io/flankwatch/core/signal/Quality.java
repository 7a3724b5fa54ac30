package io.flankwatch.core.signal;

/** Whether a channel's level can be believed. Only {@link #GOOD} levels reach an estimator. */
public enum Quality {
    GOOD,
    /** Clipped at the end of the sensor's range. */
    SATURATED,
    /** Frozen at one value, although the channel normally changes. */
    STUCK,
    /** Numbers that no sensor gives. */
    ABSURD,
    MISSING
}
