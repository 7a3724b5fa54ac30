package io.flankwatch.simulator;

import io.flankwatch.core.chatter.Lobes;

/**
 * A tool on a spring that cuts the waves it left one revolution before: m·x″ + c·x′ + k·x = K·d·h with
 * h = f − x(t) + x(t − τ). The edge leaves the work when it swings further than the chip is thick, which bounds
 * chatter. The surface is kept by angle, so the spindle speed may change at any time.
 */
public final class RegenerativeCut {
    /** Steps in one period of the mode. */
    private static final int STEPS = 80;

    private static final int POINTS_PER_WAVE = 60;
    private static final int MOST_POINTS = 1 << 20;

    private final Lobes plant;
    /** How far the work has been cut back at each angle, in mm along the feed. */
    private final double[] surface;

    private double turns;
    private double fedMm;
    private double xMm;
    private double speedMmS;
    private double chipMm;
    private long point;

    /** Begins with the edge just touching the work. */
    public RegenerativeCut(Lobes plant, double slowestRpm) {
        this.plant = plant;
        surface = new double
                [(int) Math.min(
                        MOST_POINTS,
                        Math.max(256, POINTS_PER_WAVE * plant.mode().naturalHz() * 60 / slowestRpm))];
    }

    public double displacementMm() {
        return xMm;
    }

    /** A blow to the tool, as from a hard spot. */
    public void knock(double millimetres) {
        xMm += millimetres;
    }

    /** Cuts for so long, and returns the chip's thickness at the end, in mm. A feed of 0 runs out in a revolution. */
    public double cut(double seconds, double rpm, double feedMmRev, double depthMm) {
        double omega = 2 * Math.PI * plant.mode().naturalHz();
        double damping = plant.mode().dampingRatio() * omega;
        double gain = plant.specificForceNPerMm2() * depthMm / plant.mode().stiffnessNPerMm();
        int steps = (int) Math.ceil(seconds * plant.mode().naturalHz() * STEPS);
        double dt = seconds / steps;
        // Leapfrog would swing a little too fast, which counts beside the steep flank of a lobe.
        double spring = Math.pow(2 / dt * Math.sin(omega * dt / 2), 2);
        for (int i = 0; i < steps; i++) {
            // Leapfrog, with the damping taken at the middle of the step.
            double pull = spring * (gain * chipMm - xMm);
            speedMmS = (speedMmS * (1 - damping * dt) + pull * dt) / (1 + damping * dt);
            double edgeBefore = fedMm - xMm;
            double placeBefore = turns * surface.length;
            xMm += speedMmS * dt;
            turns += rpm / 60 * dt;
            fedMm += feedMmRev * rpm / 60 * dt;
            double edge = fedMm - xMm;
            double place = turns * surface.length;
            // A point is cut once the edge has passed the next, so that the chip is read between two uncut ones.
            for (; point + 1 <= place; point++) {
                double share = (point - placeBefore) / (place - placeBefore);
                int at = (int) (point % surface.length);
                surface[at] = Math.max(surface[at], edgeBefore + share * (edge - edgeBefore));
            }
            double left = surface[(int) (point % surface.length)];
            double right = surface[(int) ((point + 1) % surface.length)];
            chipMm = Math.max(0, edge - left - (place - (double) point) * (right - left));
        }
        return chipMm;
    }
}
