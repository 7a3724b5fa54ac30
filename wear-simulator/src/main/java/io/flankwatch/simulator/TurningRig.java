package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.core.signal.Sample;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One tool on a dynamometer, sample by sample at a raw rate: regenerative dynamics, an edge that can break, and a feed
 * override that the axis follows with a lag. The edge does not wear. It starts in air.
 */
public final class TurningRig {
    public static final List<String> CHANNELS = List.of("force_cutting_n", "force_feed_n");

    private static final double DIAMETER_MM = 60;
    private static final double SERVO_SECONDS = 0.05;
    private static final double NOISE_SHARE = 0.015;
    private static final double NOISE_NEWTONS = 1.5;
    /** The grain of the work shakes the tool by this share of the feed in a second. */
    private static final double GRAIN_SHARE = 0.01;

    private final Random random;
    private final double periodSeconds;
    private final ForceLaw law;
    private final Lobes dynamics;
    private final double feedMmRev;
    private final Sample sample = new Sample(CHANNELS.size());
    private @Nullable RegenerativeCut cut;
    private boolean leaving;
    private long ticks;
    private double rpm;
    private double wantedOverride = 1;
    private double override = 1;
    private double depthMm;
    private double engagedMm;
    private double depthStepMm;
    private double chipMm;
    private double fedMm;
    private double brokenAtSeconds = Double.POSITIVE_INFINITY;

    /** The law gives the cutting force, and the dynamics' specific force that along the feed. */
    public TurningRig(long seed, double rateHz, ForceLaw law, Lobes dynamics, double rpm, double feedMmRev) {
        random = new Random(new SplittableRandom(seed).nextLong());
        periodSeconds = 1 / rateHz;
        this.law = law;
        this.dynamics = dynamics;
        this.rpm = rpm;
        this.feedMmRev = feedMmRev;
    }

    /** The edge meets the work, or a shoulder in it. Either way the load takes a revolution to follow. */
    public void cut(double newDepthMm) {
        if (cut == null || leaving) {
            cut = new RegenerativeCut(dynamics, rpm / 2);
            engagedMm = newDepthMm;
            leaving = false;
        }
        depthMm = newDepthMm;
        depthStepMm = Math.abs(newDepthMm - engagedMm);
    }

    /** The work ends. */
    public void leave() {
        leaving = true;
    }

    public void spindle(double newRpm) {
        rpm = newRpm;
    }

    /** 1 is the programmed feed. */
    public void feedOverride(double share) {
        wantedOverride = share;
    }

    public void breakEdge() {
        brokenAtSeconds = seconds();
    }

    public double seconds() {
        return (double) ticks * periodSeconds;
    }

    /** The truth, which the sensors only hint at. */
    public double chipMm() {
        return chipMm;
    }

    /** How far the carriage has moved. */
    public double fedMm() {
        return fedMm;
    }

    /** Returns a buffer, which the next call fills again. */
    public Sample next() {
        ticks++;
        override += (wantedOverride - override) * Math.min(1, periodSeconds / SERVO_SECONDS);
        double feed = override * feedMmRev;
        double turns = rpm / 60 * periodSeconds;
        fedMm += feed * turns;
        engagedMm += Math.max(-depthStepMm * turns, Math.min(depthStepMm * turns, depthMm - engagedMm));
        if (cut != null) {
            cut.knock(GRAIN_SHARE * feed * Math.sqrt(periodSeconds) * random.nextGaussian());
            chipMm = cut.cut(periodSeconds, rpm, leaving ? 0 : feed, engagedMm);
        }
        double speed = Math.PI * DIAMETER_MM * rpm / 1000;
        double whole = Fracture.loadShare(seconds() - brokenAtSeconds);
        sample.timeSeconds = seconds();
        sample.spindleRpm = rpm;
        sample.conditions = new Conditions(speed, feed, cut == null ? Double.NaN : depthMm, "");
        sample.values[0] = sensed(whole * law.force(new Conditions(speed, chipMm, engagedMm, "")));
        sample.values[1] = sensed(whole * dynamics.specificForceNPerMm2() * engagedMm * chipMm);
        return sample;
    }

    private double sensed(double newtons) {
        return newtons * (1 + NOISE_SHARE * random.nextGaussian()) + NOISE_NEWTONS * random.nextGaussian();
    }
}
