package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import java.util.Arrays;

/** Tells the steady part of a cut from its entry, its exit and disturbances, without looking ahead. */
final class Steadiness {

    /** Kienzle's exponent for steel. It only has to keep a taper or an override from looking like a disturbance. */
    private static final double FEED_EXPONENT = 0.75;

    /** The entry is over when the level rises by less than this share in two frames. */
    private static final double SETTLED_RISE = 0.005;

    /** A level that falls by half within a cut is the exit or a dwell, unless it stays there for ten seconds. */
    private static final double LEAVING_FALL = Math.log(2);

    private static final int LONGEST_EXIT_FRAMES = 20;
    private static final double NARROWEST_BAND = 0.06;
    private static final double NOISE_MULTIPLE = 4;

    private final double[] previous;

    /** The logarithm of the level per unit of chip, over all channels, now and in the two frames before. */
    private double level;

    private double levelBefore;
    private double plateau;
    private double noise;

    /** The level when the cut was last steady; NaN before that. */
    private double lastSteady = Double.NaN;

    private int unsettledFrames;
    private boolean steady;

    Steadiness(int channels) {
        previous = new double[channels];
    }

    void restart() {
        steady = false;
        unsettledFrames = 0;
        lastSteady = Double.NaN;
        Arrays.fill(previous, 0);
    }

    /** @param excess each channel's level above idle; NaN for a channel that is bad or shows no cut */
    boolean next(double[] excess, Conditions conditions) {
        double step = step(excess, chip(conditions));
        if (Double.isNaN(step)) {
            steady = false;
            unsettledFrames = 0;
            return false;
        }
        double twoBefore = levelBefore;
        levelBefore = level;
        level += step;
        double band = Math.max(NARROWEST_BAND, NOISE_MULTIPLE * noise);
        if (steady) {
            noise += 0.05 * (Math.min(Math.abs(step), band) - noise);
            steady = Math.abs(level - plateau) < band;
            plateau += 0.3 * (level - plateau);
            unsettledFrames = 0;
        } else if (++unsettledFrames >= 2) {
            double rise = level - twoBefore;
            boolean leaving = level < lastSteady - LEAVING_FALL && unsettledFrames < LONGEST_EXIT_FRAMES;
            steady = !leaving && rise < SETTLED_RISE && rise > -band && Math.abs(step) < band;
            plateau = level;
            // A rough signal never settles within the narrowest band, so the band learns from its zigzag.
            if (step * (levelBefore - twoBefore) < 0) {
                noise += 0.1 * (Math.min(Math.abs(step), Math.abs(levelBefore - twoBefore)) - noise);
            }
        }
        lastSteady = steady ? level : lastSteady;
        return steady;
    }

    /** The mean relative change since the last frame, over the channels that both frames have. */
    private double step(double[] excess, double chip) {
        double sum = 0;
        int count = 0;
        for (int c = 0; c < previous.length; c++) {
            double now = Math.abs(excess[c]) / chip;
            if (now > 0 && previous[c] > 0) {
                sum += Math.log(now / previous[c]);
                count++;
            }
            previous[c] = now;
        }
        return sum / count;
    }

    private static double chip(Conditions conditions) {
        return (conditions.depthMm() > 0 ? conditions.depthMm() : 1)
                * (conditions.feedMmRev() > 0 ? Math.pow(conditions.feedMmRev(), FEED_EXPONENT) : 1);
    }
}
