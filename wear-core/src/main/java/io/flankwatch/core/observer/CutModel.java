package io.flankwatch.core.observer;

import io.flankwatch.core.estimate.Measurement;

/**
 * Equations 1 to 4 under one set of conditions.
 *
 * @param sharp F₀, in N
 * @param gain K₈·d, in N/mm
 * @param runInRate v / l₀
 * @param abrasionPerNewton K₁·cos α / (f·d): what the abrasion settles at
 * @param diffusion K₂·√v
 */
record CutModel(double sharp, double gain, double runInRate, double abrasionPerNewton, double diffusion, Heat heat) {
    private static final double WEAR_STEP_MM = 0.004;
    private static final int MOST_STEPS = 600;

    /** θ = sharpCelsius + rise·w^exponent, and the K₃ of exp(−K₃ / (273 + θ)). */
    record Heat(double sharpCelsius, double rise, double exponent, double activation) {
        double kelvin(double wearMm) {
            return 273 + sharpCelsius + rise * Math.pow(Math.max(0, wearMm), exponent);
        }
    }

    /** G₁ and G₂ for a damping ratio and a natural frequency (equations 26 and 27). */
    record Gains(double first, double second, double omega) {}

    Gains gains(double zeta, double omega) {
        double second = omega * omega / runInRate;
        return new Gains((2 * zeta * omega - second - runInRate) / gain, second / gain, omega);
    }

    CutModel scaled(double sharpFactor, double gainFactor, double abrasionFactor, double diffusionFactor) {
        return new CutModel(
                sharpFactor * sharp,
                gainFactor * gain,
                runInRate,
                abrasionFactor * abrasionPerNewton,
                diffusionFactor * diffusion,
                heat);
    }

    double force(double wearMm) {
        return sharp + gain * wearMm;
    }

    double wearAt(double force) {
        return (force - sharp) / gain;
    }

    double diffusionRate(double wearMm) {
        return diffusion * Math.exp(-heat.activation() / heat.kelvin(wearMm));
    }

    /**
     * β₁ of the stability condition ζ·ωₙ > β₁ (equation 28): √2 times the steepest slope of the diffusion rate up to this
     * wear. The paper's equation 24 is not that derivative.
     */
    double stabilityBound(double mostMm) {
        double steepest = 0;
        for (int i = 1; i <= 10; i++) {
            double wear = mostMm * i / 10;
            double warming = heat.exponent() * heat.rise() * Math.pow(wear, heat.exponent() - 1);
            steepest = Math.max(
                    steepest, diffusionRate(wear) * heat.activation() / Math.pow(heat.kelvin(wear), 2) * warming);
        }
        return Math.sqrt(2) * steepest;
    }

    /** The observer (equations 5 to 8) under a constant measured force, by Euler steps far shorter than its time constant. */
    Wear observe(Wear from, double minutes, double force, Gains gains) {
        int steps = (int) Math.ceil(Math.min(50 * minutes * gains.omega(), 2000));
        double abrasion = from.abrasion();
        double diffused = from.diffusion();
        for (int i = 0; i < steps; i++) {
            double wear = abrasion + diffused;
            double error = force - force(wear);
            abrasion += minutes / steps * (runInRate * (abrasionPerNewton * force - abrasion) + gains.first() * error);
            diffused += minutes / steps * (diffusionRate(Math.min(wear, 1)) + gains.second() * error);
        }
        return new Wear(abrasion, diffused);
    }

    /** The model alone, up to a wear that no edge survives. */
    Wear run(Wear from, double minutes) {
        Wear wear = from;
        double left = minutes;
        for (int i = 0; i < MOST_STEPS && left > 0 && wear.total() < Measurement.LARGEST_MM / 4; i++) {
            double step = Math.min(left, stepMinutes(wear));
            wear = step(wear, step);
            left -= step;
        }
        return wear;
    }

    double minutesTo(Wear from, double limitMm) {
        Wear wear = from;
        double minutes = 0;
        for (int i = 0; i < MOST_STEPS && wear.total() < limitMm; i++) {
            double step = stepMinutes(wear);
            Wear next = step(wear, step);
            minutes += next.total() > limitMm ? step * (limitMm - wear.total()) / (next.total() - wear.total()) : step;
            wear = next;
        }
        return minutes;
    }

    private double stepMinutes(Wear wear) {
        return WEAR_STEP_MM / (1e-9 + runInRate * abrasionToCome(wear) + diffusionRate(wear.total()));
    }

    /** The model lets the abrasion fall when the cut eases. Real wear does not. */
    private double abrasionToCome(Wear wear) {
        return Math.max(0, abrasionPerNewton * force(wear.total()) - wear.abrasion());
    }

    /** The midpoint rule, with the run-in solved exactly. */
    private Wear step(Wear wear, double minutes) {
        Wear half = new Wear(
                wear.abrasion() - abrasionToCome(wear) * Math.expm1(-runInRate * minutes / 2),
                wear.diffusion() + diffusionRate(wear.total()) * minutes / 2);
        return new Wear(
                wear.abrasion() - abrasionToCome(wear.withTotal(half.total())) * Math.expm1(-runInRate * minutes),
                wear.diffusion() + diffusionRate(half.total()) * minutes);
    }
}
