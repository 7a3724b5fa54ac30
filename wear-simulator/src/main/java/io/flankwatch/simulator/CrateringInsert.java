package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.signal.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The forces on an insert with no lead angle whose rake face craters. The crater sharpens the rake, and so lowers the force
 * along the cutting speed and along the chip's flow. The nose must lie wholly within the depth of cut.
 *
 * @param noseWearRatio the wear at the end of the nose over that of the flank
 * @param craterShare the share of the force along the chip's flow that the crater has taken off at the end of the life
 */
public record CrateringInsert(double noseRadiusMm, double noseWearRatio, double craterShare) implements Rig.Transducer {
    /** On the wear land, in N/mm². */
    public static final double PRESSURE = 900;

    private static final double FRICTION = 0.42;

    /** Colwell's rule is not exact. */
    private static final double FLOW_ERROR_RADIANS = Math.toRadians(0.5);

    @Override
    public List<String> channels() {
        return List.of("force_cutting_n", "force_feed_n", "force_radial_n");
    }

    @Override
    public double hertz() {
        return 10;
    }

    @Override
    public void read(Rig.Cut cut, double hardness, double wearMm, double age, Random random, Sample into) {
        Conditions at = cut.conditions();
        double r = noseRadiusMm;
        double end = Math.acos(-at.feedMmRev() / (2 * r));
        double flank = at.depthMm() - r;
        double fade = (noseWearRatio - 1) / end;
        double land = hardness == 0 ? 0 : PRESSURE * wearMm;
        double chip = hardness * 1800 * Math.pow(at.feedMmRev(), 0.75) * at.depthMm();
        // The crater forms late, when the edge is hot.
        double crater = craterShare * age * age;
        double flow = Math.atan2(r + at.feedMmRev() / 2, flank + r * Math.sin(end)) + FLOW_ERROR_RADIANS;
        double alongFlow = 0.55 * chip * (1 - crater);
        double[] forces = {
            chip * (1 - crater / 2) + FRICTION * land * (flank + r * end * (1 + noseWearRatio) / 2),
            alongFlow * Math.cos(flow)
                    + land * (flank + r * (Math.sin(end) + fade * (end * Math.sin(end) + Math.cos(end) - 1))),
            alongFlow * Math.sin(flow) + land * r * (1 - Math.cos(end) + fade * (Math.sin(end) - end * Math.cos(end)))
        };
        Arrays.setAll(into.values, c -> forces[c] * (1 + 0.01 * random.nextGaussian()) + 2 * random.nextGaussian());
    }
}
