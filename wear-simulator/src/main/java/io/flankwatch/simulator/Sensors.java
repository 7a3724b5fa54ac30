package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Sample;
import java.util.List;
import java.util.Random;

/** A dynamometer that drifts and a spindle current transducer, both with noise. */
final class Sensors {

    static final List<String> CHANNELS =
            List.of("force_cutting_n", "force_feed_n", "force_radial_n", "current_spindle_a");

    private static final double NOISE_SHARE = 0.02;
    private static final double NOISE_NEWTONS = 4;
    private static final double DRIFT_NEWTONS_PER_SECOND = 0.02;
    private static final double IDLE_AMPERES = 3;
    private static final double AMPERES_PER_KILOWATT = 1.9;

    private final Random random;

    Sensors(Random random) {
        this.random = random;
    }

    /**
     * The model gives the cutting force alone. The other two are plausible shares of it; as on a real edge, they
     * answer more strongly to wear.
     */
    void read(double sharpForce, double wearForce, Conditions cut, Sample into) {
        double cutting = sharpForce + wearForce;
        double slenderness = Math.pow(0.25 / cut.feedMmRev(), 0.3);
        double noseShare = 1 / Math.sqrt(cut.depthMm());
        double[] forces = {
            cutting,
            0.45 * slenderness * sharpForce + 1.1 * wearForce,
            noseShare * (0.42 * sharpForce + 1.3 * wearForce)
        };
        // The amplifier drifts one way for half an hour, and then back.
        double drift = DRIFT_NEWTONS_PER_SECOND
                * (into.timeSeconds % 3600 < 1800 ? into.timeSeconds % 3600 : 3600 - into.timeSeconds % 3600);
        for (int c = 0; c < forces.length; c++) {
            into.values[c] = forces[c] * (1 + NOISE_SHARE * random.nextGaussian())
                    + NOISE_NEWTONS * random.nextGaussian()
                    + drift;
        }
        double kilowatts = cutting * cut.speedMMin() / 60_000;
        into.values[3] = (IDLE_AMPERES + AMPERES_PER_KILOWATT * kilowatts) * (1 + NOISE_SHARE * random.nextGaussian());
    }
}
