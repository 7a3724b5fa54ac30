package io.flankwatch.simulator;

import java.util.Random;

/**
 * The textbook curve in three phases: run-in, steady wear, and from the onset a rate that rises steadily. The edge is at
 * about 0.3 mm at the end of its life.
 */
public record PhasedWear(double onsetSeconds, double lifeSeconds) {
    private static final double INITIAL_MM = 0.02;
    private static final double RUN_IN_MM = 0.05;
    private static final double STEADY_MM = 0.125;
    private static final double ACCELERATED_MM = 0.105;

    /** A life of about this length, whose last 15 to 25% is accelerated. */
    public static PhasedWear random(Random random, double typicalSeconds) {
        double life = typicalSeconds * Math.exp(0.2 * random.nextGaussian());
        return new PhasedWear(life * random.nextDouble(0.75, 0.85), life);
    }

    public double mmAt(double seconds) {
        double late = Math.max(0, seconds - onsetSeconds) / (lifeSeconds - onsetSeconds);
        return INITIAL_MM
                - RUN_IN_MM * Math.expm1(-seconds / (0.05 * lifeSeconds))
                + STEADY_MM * seconds / lifeSeconds
                + ACCELERATED_MM * late * late;
    }
}
