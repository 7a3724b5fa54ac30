package io.flankwatch.core.control;

import io.flankwatch.core.Conditions;

/** Holds a force through the feed, for one cut. It begins at the feed that the cut has, and never winds up. */
public interface ForceController {
    /**
     * Returns the feed for the next period, within the limits; NaN if it lacks a condition that it needs.
     *
     * @param cut the conditions of the period that has ended, with the feed that was asked for
     * @param pole e^(−T/τ), which is −b₀, for this period T and the wanted time constant τ
     */
    double next(double force, double wantedForce, Conditions cut, double pole, Range feedLimits);
}
