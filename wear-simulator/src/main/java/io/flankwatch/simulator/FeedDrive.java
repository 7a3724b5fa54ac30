package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Channels;
import io.flankwatch.core.signal.Sample;
import java.util.List;
import java.util.Random;

/**
 * A feed axis with an AC servo: one phase of its current, the feed speed, and a dynamometer for reference. Friction has a
 * dry and a viscous part, and both grow with the load, so the current is no multiple of the force.
 */
public final class FeedDrive implements Rig.Transducer {
    /** In mm/min. */
    public static final double SPEED_PER_HERTZ = 7.5;

    private static final double NEWTONS_PER_AMPERE = 260;
    private static final double RIPPLE_HERTZ = 210;

    private double phase;

    public static double feedForce(Conditions cut, double hardness, double wearMm) {
        return hardness == 0 ? 0 : cut.depthMm() * (hardness * 520 * Math.pow(cut.feedMmRev(), 0.5) + 550 * wearMm);
    }

    /** The RMS in air. */
    public static double airAmperes(double feedSpeed) {
        return 0.8 + 0.0012 * feedSpeed;
    }

    @Override
    public List<String> channels() {
        return List.of("current_feed_a", "force_feed_n", Channels.FEED_SPEED);
    }

    @Override
    public double hertz() {
        return 500;
    }

    @Override
    public void read(Rig.Cut cut, double hardness, double wearMm, double age, Random random, Sample into) {
        double force = feedForce(cut.conditions(), hardness, wearMm);
        double friction = 0.9 * Math.sqrt(force) * Math.sqrt(Math.sqrt(force))
                + force * (0.0015 * cut.feedSpeed() + 0.5 / (1 + cut.feedSpeed() / 60));
        double amperes = airAmperes(cut.feedSpeed()) + (force + friction) / NEWTONS_PER_AMPERE;
        phase += 2 * Math.PI * cut.feedSpeed() / SPEED_PER_HERTZ / hertz();
        double ripple = 0.08 * Math.sin(2 * Math.PI * (RIPPLE_HERTZ * into.timeSeconds % 1));
        phase %= 2 * Math.PI;
        into.values[0] = Math.sqrt(2) * amperes * Math.sin(phase) + ripple + 0.15 * (random.nextDouble() - 0.5);
        into.values[1] = force + 20 * (random.nextDouble() - 0.5);
        into.values[2] = cut.feedSpeed();
    }
}
