package io.flankwatch.core.chatter;

/**
 * The border of stability of F = K·d·(f − x(t) + x(t − τ)) on one mode (eq. 6.13 and 6.14 in Landers, Ulsoy and
 * Furness, with the usual sign).
 *
 * @param specificForceNPerMm2 K: the force along the mode for each mm² of chip
 */
public record Lobes(Mode mode, double specificForceNPerMm2) {
    /** A place on the border, and the frequency at which a deeper cut chatters. */
    public record Limit(double rpm, double depthMm, double chatterHz) {}

    public Lobes {
        if (!(specificForceNPerMm2 >= 10 && specificForceNPerMm2 <= 20_000)) {
            throw new IllegalArgumentException(
                    "the specific force must be from 10 to 20000 N/mm², not " + specificForceNPerMm2);
        }
    }

    /** 2kζ(1 + ζ)/K: no speed chatters at a smaller depth. */
    public double alwaysStableMm() {
        return 2 * mode.stiffnessNPerMm() * mode.dampingRatio() * (1 + mode.dampingRatio()) / specificForceNPerMm2;
    }

    public Limit at(double rpm) {
        if (!(rpm > 0 && rpm < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the spindle speed must be above 0, not " + rpm);
        }
        double turnsOfMode = mode.naturalHz() * 60 / rpm;
        // The depth has one minimum over frequency, at r² = 1 + 2ζ, so the lobes to each side of it are the lowest.
        double worst = Math.sqrt(1 + 2 * mode.dampingRatio());
        double below = Math.floor(waves(worst, turnsOfMode));
        double best = ratio(below + 1, turnsOfMode);
        if (below > waves(1, turnsOfMode) && below >= 0) {
            double other = ratio(below, turnsOfMode);
            best = depthMm(other) < depthMm(best) ? other : best;
        }
        return new Limit(rpm, depthMm(best), best * mode.naturalHz());
    }

    /** The speed at the top of the pocket between two lobes, in which a revolution holds about so many waves. */
    public double pocketRpm(int waves) {
        double low = 60 * mode.naturalHz() / waves;
        double high = waves == 1 ? 2 * low : 60 * mode.naturalHz() / (waves - 1);
        // Just above the lower speed the border still climbs the slower lobe, until the steep side of the next cuts it.
        double step = (high - low) / 200;
        double best = low;
        for (int pass = 0; pass < 2; pass++) {
            double from = pass == 0 ? low : best - 100 * step;
            for (int i = 0; i <= 200; i++) {
                best = at(from + i * step).depthMm() > at(best).depthMm() ? from + i * step : best;
            }
            step /= 100;
        }
        return best;
    }

    /** f·τ − ε/2π, which is a whole number on the border. It rises with the frequency ratio r. */
    private double waves(double r, double turnsOfMode) {
        double phase = Math.PI + 2 * Math.atan2(2 * mode.dampingRatio() * r, r * r - 1);
        return r * turnsOfMode - phase / (2 * Math.PI);
    }

    private double ratio(double lobe, double turnsOfMode) {
        double low = 1;
        double high = (lobe + 1) / turnsOfMode;
        for (int i = 0; i < 50; i++) {
            double middle = (low + high) / 2;
            if (waves(middle, turnsOfMode) < lobe) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** −1 / (2K·Re G). */
    private double depthMm(double r) {
        double real = r * r - 1;
        double imaginary = 2 * mode.dampingRatio() * r;
        return mode.stiffnessNPerMm() * (real * real + imaginary * imaginary) / (2 * specificForceNPerMm2 * real);
    }
}
