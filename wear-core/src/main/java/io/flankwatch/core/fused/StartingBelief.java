package io.flankwatch.core.fused;

import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.profile.Variation;
import java.util.Arrays;
import java.util.stream.Stream;

/** What is believed of an edge before it has cut. */
final class StartingBelief {

    private static final double SHARP_SIGMA_MM = 0.005;
    private static final int USED_POINTS = 9;

    private StartingBelief() {}

    static Gaussian ofNewEdge(Profile profile) {
        Growth growth = profile.growth();
        return ofKnownWear(
                profile, growth.initialMm(), Math.hypot(SHARP_SIGMA_MM, growth.runInScatter() * growth.initialMm()));
    }

    /** Wear that an edge already has is run-in that will not come again. */
    static Gaussian ofKnownWear(Profile profile, double wearMm, double sigmaMm) {
        double runIn = profile.growth().runInMm()
                - Math.max(0, wearMm - profile.growth().initialMm());
        return of(profile, new double[] {wearMm - sigmaMm, wearMm + sigmaMm}, Math.max(0, runIn));
    }

    /** Any wear from none to a little more than the learnt lives had is as likely as any other. */
    static Gaussian ofUsedEdge(Profile profile) {
        double[] wear = new double[USED_POINTS];
        Arrays.setAll(wear, i -> 1.1 * profile.growth().largestMm() * i / (USED_POINTS - 1));
        return of(profile, wear, 0);
    }

    /** Matches the mean and the covariance of these equally likely wears, and of what the channels would show. */
    private static Gaussian of(Profile profile, double[] wearMm, double runInMm) {
        Growth growth = profile.growth();
        Slots slots = new Slots(profile.channels().size());
        Gaussian belief = new Gaussian(slots.size());
        belief.reset(Slots.RUN_IN, runInMm, square(growth.runInScatter() * runInMm));
        belief.widen(Slots.RATE, square(growth.rateScatter()));
        double[][] points = new double[wearMm.length][slots.size()];
        for (int i = 0; i < points.length; i++) {
            points[i][Slots.WEAR] = wearMm[i];
            for (int c = 0; c < slots.channels(); c++) {
                points[i][slots.shown(c)] = profile.channels().get(c).shape(wearMm[i], growth.largestMm());
            }
        }
        for (int slot = 0; slot < slots.size(); slot++) {
            int column = slot;
            double mean = Stream.of(points)
                    .mapToDouble(point -> point[column])
                    .average()
                    .orElseThrow();
            belief.setMean(slot, belief.mean(slot) + mean);
            Stream.of(points).forEach(point -> point[column] -= mean);
        }
        Stream.of(points).forEach(deviation -> belief.widenAlong(deviation, 1.0 / points.length));
        if (slots.channels() > 0) {
            addChannels(profile, slots, belief, points);
        }
        return belief;
    }

    private static void addChannels(Profile profile, Slots slots, Gaussian belief, double[][] deviations) {
        Variation variation = profile.variation();
        belief.widen(Slots.HARDNESS, square(variation.hardness()));
        belief.widenTogether(slots.sharp(0), slots.channels(), square(variation.sharpCommon()));
        belief.widenTogether(slots.gain(0), slots.channels(), square(variation.gainCommon()));
        for (int i = 0; i < 3; i++) {
            belief.widen(Slots.EXPONENTS + i, square(variation.exponents().get(i)));
        }
        for (int c = 0; c < slots.channels(); c++) {
            belief.setMean(slots.sharp(c), 1);

            belief.widen(slots.sharp(c), square(variation.sharpOwn()));
            belief.widen(slots.gain(c), square(variation.gainOwn()));
            belief.widen(slots.cut(c), square(profile.channels().get(c).cutScatter()));
            belief.mix(slots.shown(c), new int[] {slots.shown(c), slots.gain(c)}, new double[] {
                1, belief.mean(slots.shown(c))
            });
        }
        // The product of an unknown gain and an unknown wear scatters by more than the two alone.
        for (double[] deviation : deviations) {
            deviation[Slots.WEAR] = 0;
            belief.widenAlong(deviation, square(variation.gainCommon()) / deviations.length);
            for (int c = 0; c < slots.channels(); c++) {
                belief.widen(
                        slots.shown(c), square(variation.gainOwn() * deviation[slots.shown(c)]) / deviations.length);
            }
        }
    }

    private static double square(double value) {
        return value * value;
    }
}
