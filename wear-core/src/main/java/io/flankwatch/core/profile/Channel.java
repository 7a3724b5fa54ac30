package io.flankwatch.core.profile;

import java.util.List;

/**
 * How one signal answers to conditions and wear.
 *
 * <pre>level = sharp(v, f, d, material) + gain(v, f, d, material)·shape(w)</pre>
 *
 * @param gain the rise in level per mm of wear, where the shape has a slope of 1
 * @param slopes the shape's slope in equal steps of wear, from none to the largest learnt; the last holds beyond it
 * @param noise the scatter of a mean over one second, in this channel alone
 * @param cutScatter how this channel alone differs from cut to cut
 * @param driftMm how far this channel alone strays in one life, as if by wear
 */
public record Channel(
        String name, Law sharp, Law gain, List<Double> slopes, double noise, double cutScatter, double driftMm) {

    public Channel {
        Limits.within("the number of slopes", slopes.size(), 1, 64);
        slopes.forEach(slope -> Limits.within("a slope", slope, 1e-6, 1e6));
        Limits.within("noise", noise, 1e-6, 20);
        Limits.scatter("cut_scatter", cutScatter);
        Limits.scatter("drift_mm", driftMm);
        slopes = List.copyOf(slopes);
    }

    public double shape(double wearMm, double largestMm) {
        double step = largestMm / slopes.size();
        double sum = 0;
        int i = 0;
        for (; i < slopes.size() - 1 && wearMm > (i + 1) * step; i++) {
            sum += slopes.get(i) * step;
        }
        return sum + slopes.get(i) * (wearMm - i * step);
    }

    public Channel withNoise(double otherNoise, double otherCutScatter, double otherDrift) {
        return new Channel(name, sharp, gain, slopes, otherNoise, otherCutScatter, otherDrift);
    }
}
