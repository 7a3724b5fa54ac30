package io.flankwatch.core.steps;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;

/**
 * The straight line of the force over one run of constant conditions (equation 18).
 *
 * @param b the condition that varies; 1 if it is not recorded
 * @param start the force at its beginning
 * @param rise what the line adds over the whole segment
 */
record Segment(
        double b,
        double seconds,
        double start,
        double rise,
        double startVariance,
        double endVariance,
        double riseVariance) {
    double end() {
        return start + rise;
    }

    void save(StateWriter out) {
        out.putDoubles(b, seconds, start, rise, startVariance, endVariance, riseVariance);
    }

    static Segment read(StateReader in) {
        return new Segment(
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble(),
                in.getDouble());
    }
}
