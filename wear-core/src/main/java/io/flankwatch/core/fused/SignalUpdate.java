package io.flankwatch.core.fused;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.profile.Channel;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Stretch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Corrects the belief with the levels of one stretch. For each channel, in the unknowns of {@link Slots},
 *
 * <pre>level = (sharpLaw·(sharp + exponents·x) + gainLaw·shown)·(1 + hardness + ripple + cut + noise)</pre>
 *
 * which is nearly linear in all of them. Hardness moves all channels by one share, while wear moves each by its own gain.
 */
final class SignalUpdate {

    /** A level further than this many deviations from the expected one counts for less, the further it is. */
    private static final double OUTLIER_SIGMAS = 3;

    private static final double OUTLIER_SHARE = 0.01;

    /** So many outliers in a row are a real change, and the belief is opened to take it in. */
    private static final int PERSISTENT = 4;

    private static final double NOTICEABLE_SHARE = 0.05;

    private final Profile profile;
    private final Slots slots;
    private final int[][] columns;
    private final double[] entries = new double[8];

    /** Outliers in a row for each channel: positive for high ones, negative for low ones. */
    private final int[] runs;

    /** Whether each channel lay above what was expected before this stretch, or had no level. */
    private final boolean[] high;

    SignalUpdate(Profile profile, Slots slots) {
        this.profile = profile;
        this.slots = slots;
        columns = new int[slots.channels()][];
        Arrays.setAll(columns, c -> new int[] {
            slots.sharp(c),
            slots.shown(c),
            slots.cut(c),
            Slots.HARDNESS,
            Slots.EXPONENTS,
            Slots.EXPONENTS + 1,
            Slots.EXPONENTS + 2,
            Slots.RIPPLE
        });
        runs = new int[slots.channels()];
        high = new boolean[slots.channels()];
    }

    /** Returns the log-likelihood of the levels, or NaN if the stretch has none that the profile knows. */
    double apply(Gaussian belief, Stretch stretch, Envelope.Point point) {
        for (int c = 0; c < high.length; c++) {
            Channel channel = profile.channels().get(c);
            double expected = channel.sharp().at(point) * belief.mean(slots.sharp(c))
                    + channel.gain().at(point) * belief.mean(slots.shown(c));
            high[c] = !(Math.abs(stretch.levels().getOrDefault(channel.name(), Double.NaN))
                    < expected * (1 + NOTICEABLE_SHARE));
        }
        double likelihood = 1;
        int used = 0;
        double ripple = profile.variation().noise();
        belief.reset(Slots.RIPPLE, 0, ripple * ripple / Math.max(stretch.steadySeconds(), Framer.FRAME_SECONDS));
        for (int c = 0; c < runs.length && stretch.steadySeconds() > 0; c++) {
            Channel channel = profile.channels().get(c);
            double level = Math.abs(stretch.levels().getOrDefault(channel.name(), 0.0));
            double sharp = channel.sharp().at(point);
            double gain = channel.gain().at(point);
            // Outside this range lies another unit or a dead sensor, not a state of the edge.
            if (level > 0.01 * sharp
                    && level < 100 * (sharp + gain * profile.growth().largestMm())) {
                double shown = belief.mean(slots.shown(c));
                double expected = Math.max(sharp * belief.mean(slots.sharp(c)) + gain * shown, 0.2 * sharp);
                fillRow(sharp / expected, gain / expected, shown, point);
                double noiseVariance = channel.noise() * channel.noise() / stretch.steadySeconds();
                likelihood *= correct(belief, c, level / expected, noiseVariance) * level / expected;
                used++;
            }
        }
        return used == 0 ? Double.NaN : Math.log(likelihood);
    }

    /** The row of the model, divided by the expected level. */
    private void fillRow(double sharp, double gain, double shown, Envelope.Point point) {
        entries[0] = sharp;
        entries[1] = gain;
        entries[2] = 1;
        entries[3] = 1 - (1 - profile.variation().hardnessOnWear()) * Math.max(0, Math.min(gain * shown, 1));
        entries[4] = sharp * point.speed();
        entries[5] = sharp * point.feed();
        entries[6] = sharp * point.depth();
        entries[7] = 1;
    }

    private double correct(Gaussian belief, int c, double level, double noiseVariance) {
        double innovation = level;
        for (int k = 0; k < entries.length; k++) {
            innovation -= entries[k] * belief.mean(columns[c][k]);
        }
        double variance = belief.project(columns[c], entries) + noiseVariance;
        double squared = innovation * innovation / variance;
        double excess = squared / (OUTLIER_SIGMAS * OUTLIER_SIGMAS);
        int side = excess < 1 ? 0 : innovation > 0 ? 1 : -1;
        runs[c] = side * runs[c] > 0 ? runs[c] + side : side;
        if (Math.abs(runs[c]) < PERSISTENT) {
            belief.correct(innovation, variance * Math.max(1, excess));

        } else {
            open(belief, c, innovation);
        }
        return (1 - OUTLIER_SHARE) * Math.exp(-squared / 2) / Math.sqrt(2 * Math.PI * variance)
                + OUTLIER_SHARE / (Math.PI * (1 + innovation * innovation));
    }

    /** A channel that has stepped has changed its zero or its scale. If all stepped up, the edge may have chipped. */
    private void open(Gaussian belief, int c, double innovation) {
        runs[c] = 0;
        double wearMm =
                Math.min(Math.abs(innovation) / entries[1], profile.growth().largestMm());
        belief.widen(slots.sharp(c), Math.pow(innovation / entries[0], 2));
        belief.widen(slots.shown(c), wearMm * wearMm);
        if (innovation > 0 && IntStream.range(0, runs.length).allMatch(other -> other == c || high[other])) {
            double[] chip = new double[slots.size()];
            chip[Slots.WEAR] = 1;
            Arrays.fill(chip, slots.shown(0), slots.shown(0) + slots.channels(), 1);
            belief.widenAlong(chip, wearMm * wearMm / slots.channels());
        }
    }

    void save(StateWriter out) {
        for (int run : runs) {
            out.putFlag(run < 0).putCount(Math.abs(run));
        }
    }

    void restore(StateReader in) {
        Arrays.setAll(runs, c -> (in.getFlag() ? -1 : 1) * in.getCount());
    }
}
