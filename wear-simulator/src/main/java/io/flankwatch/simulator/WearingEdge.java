package io.flankwatch.simulator;

import io.flankwatch.core.Conditions;

/**
 * Flank wear by abrasion and diffusion, after Danai and Ulsoy, with the constants in Park and Ulsoy, "On-line tool wear
 * estimation using force measurement and a nonlinear observer". Time in their equations is in minutes.
 */
public final class WearingEdge {

    private static final double RAKE_RADIANS = 0.1745;
    private static final double RUN_IN_METRES = 500;
    private static final double WORN_OUT_MM = 1.5;

    private final double abrasionFactor;
    private final double diffusionFactor;
    private double abrasionMm;
    private double diffusionMm;

    /** The factors scale K₁ and K₂; with both at 1 this is the paper's edge. Half the initial wear goes to each cause. */
    public WearingEdge(double abrasionFactor, double diffusionFactor, double initialMm) {
        this.abrasionFactor = abrasionFactor;
        this.diffusionFactor = diffusionFactor;
        abrasionMm = initialMm / 2;
        diffusionMm = initialMm / 2;
    }

    public double wearMm() {
        return abrasionMm + diffusionMm;
    }

    /** F₀ = [K₄·f^n₁·(1 − K₅·α) − K₆ − K₇·v]·d, in N. */
    public static double sharpForce(Conditions cut) {
        return (1960 * Math.pow(cut.feedMmRev(), 0.76) * (1 - 0.57 * RAKE_RADIANS) - 86 - 0.1 * cut.speedMMin())
                * cut.depthMm();
    }

    /** K₈·d·w, in N. */
    public double wearForce(Conditions cut) {
        return 500 * cut.depthMm() * wearMm();
    }

    /** θ = K₉·v^n₂·f^n₃ + K₁₀·w^n₄, in °C. */
    double flankCelsius(Conditions cut) {
        return 72 * Math.pow(cut.speedMMin(), 0.4) * Math.pow(cut.feedMmRev(), 0.6) + 2500 * Math.pow(wearMm(), 1.45);
    }

    /** One Euler step, good for up to a second. The model lets abrasion fall when the cut eases; real wear does not. */
    public void cut(Conditions cut, double seconds) {
        double pressure = (sharpForce(cut) + wearForce(cut)) / (cut.feedMmRev() * cut.depthMm());
        double abrasionRate = cut.speedMMin()
                / RUN_IN_METRES
                * (abrasionFactor * 5.2e-5 * Math.cos(RAKE_RADIANS) * pressure - abrasionMm);
        double diffusionRate =
                diffusionFactor * 20 * Math.sqrt(cut.speedMMin()) * Math.exp(-8000 / (273 + flankCelsius(cut)));
        abrasionMm = Math.min(WORN_OUT_MM / 2, abrasionMm + Math.max(0, abrasionRate) * seconds / 60);
        diffusionMm = Math.min(WORN_OUT_MM - abrasionMm, diffusionMm + diffusionRate * seconds / 60);
    }
}
