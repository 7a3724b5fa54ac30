package io.flankwatch.core.profile;

import java.util.List;

/**
 * How the signals differ between edges and between cuts, for reasons other than wear.
 *
 * @param sharpCommon from edge to edge, in the sharp level of all channels together
 * @param sharpOwn the same, in each channel alone
 * @param gainCommon from edge to edge, in the gain of all channels together
 * @param gainOwn the same, in each channel alone
 * @param noise the scatter of a mean over one second, in all channels together
 * @param hardness from cut to cut, in all channels together
 * @param hardnessMemory the correlation of that between one cut and the next
 * @param hardnessOnWear the share of it that also scales the part of a level that is due to wear
 * @param cutMemory the correlation of a channel's own scatter between one cut and the next
 * @param driftMm how far the channels stray together in one life, as if by wear
 * @param exponents the standard deviations of the sharp laws' exponents of speed, feed and depth
 */
public record Variation(
        double sharpCommon,
        double sharpOwn,
        double gainCommon,
        double gainOwn,
        double noise,
        double hardness,
        double hardnessMemory,
        double hardnessOnWear,
        double cutMemory,
        double driftMm,
        List<Double> exponents) {

    public static final Variation NONE = new Variation(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, List.of(0.0, 0.0, 0.0));

    public Variation {
        Limits.scatter("sharp_common", sharpCommon);
        Limits.scatter("sharp_own", sharpOwn);
        Limits.scatter("gain_common", gainCommon);
        Limits.scatter("gain_own", gainOwn);
        Limits.scatter("noise", noise);
        Limits.scatter("hardness", hardness);
        Limits.within("hardness_memory", hardnessMemory, 0, 1);
        Limits.within("hardness_on_wear", hardnessOnWear, 0, 1);
        Limits.within("cut_memory", cutMemory, 0, 1);
        Limits.scatter("drift_mm", driftMm);
        Limits.within("the number of exponents", exponents.size(), 3, 3);
        exponents.forEach(sigma -> Limits.scatter("exponents", sigma));
        exponents = List.copyOf(exponents);
    }
}
