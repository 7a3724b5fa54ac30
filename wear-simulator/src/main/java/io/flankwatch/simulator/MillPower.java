package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Sample;
import java.util.List;
import java.util.Random;

/** The power of a mill's spindle and feed drive, in W. Rubbing on the wear land adds to each by another law than cutting does. */
public final class MillPower implements Rig.Transducer {
    @Override
    public List<String> channels() {
        return List.of("power_spindle_w", "power_feed_w");
    }

    @Override
    public double hertz() {
        return 10;
    }

    @Override
    public void read(Rig.Cut cut, double hardness, double wearMm, double age, Random random, Sample into) {
        Conditions at = cut.conditions();
        double rubbing = hardness == 0 ? 0 : wearMm * at.depthMm();
        double spindle =
                at.speedMMin() / 60 * (hardness * 1700 * Math.pow(at.feedMmRev(), 0.75) * at.depthMm() + 600 * rubbing);
        double feed = at.speedMMin()
                * at.feedMmRev()
                / 600
                * (hardness * 900 * Math.pow(at.feedMmRev(), 0.5) * at.depthMm() + 900 * rubbing);
        into.values[0] = (400 + spindle) * (1 + 0.02 * random.nextGaussian());
        into.values[1] = (12 + feed) * (1 + 0.02 * random.nextGaussian());
    }
}
