package io.flankwatch.core.fused;

import io.flankwatch.core.profile.Channel;
import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Profile;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** Carries the belief over some cutting: wear grows, each channel shows it by its gain, and all of it drifts. */
final class GrowthStep {

    private static final int[] GROWTH = {Slots.WEAR, Slots.RUN_IN, Slots.RATE};

    /** A shape is averaged over at least this share of the range of wear on each side, which rounds its corners. */
    private static final double REACH = 0.05;

    private final Profile profile;
    private final Growth growth;
    private final WearCurve curve;
    private final Slots slots;
    private final double ceilingMm;
    private final int[][] columns;
    private final double[] entries = new double[5];

    /** How wear and the wear that the channels show move together. */
    private final double[] together;

    /** The derivatives of the wear after the last step by wear, run-in and rate before it. */
    private final double[] transition = {1, 0, 0};

    private double runInKept = 1;

    GrowthStep(Profile profile, Slots slots) {
        this.profile = profile;
        this.slots = slots;
        growth = profile.growth();
        curve = new WearCurve(growth);
        // Time alone is not taken to run an edge far past both the limit and all that has been seen.
        ceilingMm = Math.max(1.25 * growth.largestMm(), 1.5 * profile.policy().limitMm());
        together = new double[slots.size()];
        columns = new int[slots.channels()][];
        Arrays.setAll(columns, c -> new int[] {Slots.WEAR, Slots.RUN_IN, Slots.RATE, slots.gain(c), slots.shown(c)});
    }

    /** The share of a life that passes: half by time under typical conditions, half by wear. */
    static double progress(Growth growth, double typicalSeconds, double wearMm) {
        return (typicalSeconds / growth.lifeSeconds() + wearMm / growth.largestMm()) / 2;
    }

    /**
     * Half of the run-in comes before the steady growth, and half after.
     *
     * @param severity the rate law over its typical value
     */
    void apply(Gaussian belief, double seconds, double severity) {
        runInKept = Math.exp(-seconds / growth.runInSeconds());
        double half = belief.mean(Slots.RUN_IN) * (1 - runInKept) / 2;
        double exposure = growth.rate().typical() / 60 * severity * Math.exp(belief.mean(Slots.RATE)) * seconds;
        double before = belief.mean(Slots.WEAR);
        double free = curve.after(before + half, exposure);
        double grown = Math.min(free, Math.max(before + half, ceilingMm));
        double pace = curve.pace(grown);
        transition[0] = pace / curve.pace(before + half);
        transition[1] = (transition[0] + 1) * (1 - runInKept) / 2;
        transition[2] = (grown < free ? curve.exposureBetween(before + half, grown) : exposure) * pace;
        if (seconds > 0) {
            double after = grown + half;
            showGrowth(belief, before, after);
            belief.mix(Slots.WEAR, GROWTH, transition);
            belief.setMean(Slots.WEAR, after);
            belief.scale(Slots.RUN_IN, runInKept);
            drift(belief, Math.min(progress(growth, severity * seconds, after - before), 10));
        }
    }

    /** shown ← shown + gain·(shape(after) − shape(before)), with the shape averaged over the doubt in the wear. */
    private void showGrowth(Gaussian belief, double before, double after) {
        double largest = growth.largestMm();
        double reach = Math.max(Math.sqrt(Math.max(0, belief.covariance(Slots.WEAR, Slots.WEAR))), REACH * largest);
        for (int c = 0; c < slots.channels(); c++) {
            Channel channel = profile.channels().get(c);
            double gain = Math.exp(belief.mean(slots.gain(c)));
            double lowBefore = channel.shape(before - reach, largest);
            double highBefore = channel.shape(before + reach, largest);
            double lowAfter = channel.shape(after - reach, largest);
            double highAfter = channel.shape(after + reach, largest);
            double rise = (lowAfter + highAfter - lowBefore - highBefore) / 2;
            double slope = gain * (highAfter - lowAfter) / (2 * reach);
            entries[0] = slope * transition[0] - gain * (highBefore - lowBefore) / (2 * reach);

            entries[1] = slope * transition[1];
            entries[2] = slope * transition[2];
            entries[3] = gain * rise;
            entries[4] = 1;
            belief.mix(slots.shown(c), columns[c], entries);
            belief.setMean(slots.shown(c), belief.mean(slots.shown(c)) + gain * rise);
            together[slots.shown(c)] = slope;
        }
    }

    private void drift(Gaussian belief, double progress) {
        belief.widen(Slots.RATE, square(growth.rateDrift()) * progress);
        together[Slots.WEAR] = 1;
        belief.widenAlong(together, square(growth.wearDriftMm()) * progress);
        if (slots.channels() > 0) {
            belief.widenTogether(
                    slots.shown(0), slots.channels(), square(profile.variation().driftMm()) * progress);
        }
        for (int c = 0; c < slots.channels(); c++) {
            double variance = square(profile.channels().get(c).driftMm()) * progress;
            belief.widen(slots.shown(c), variance);
        }
    }

    /** The last step's F for wear, run-in and rate. */
    SimpleMatrix transition() {
        return new SimpleMatrix(new double[][] {transition, {0, runInKept, 0}, {0, 0, 1}});
    }

    private static double square(double value) {
        return value * value;
    }
}
