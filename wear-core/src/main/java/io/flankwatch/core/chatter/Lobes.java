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

    /** The top of the pocket in which a revolution holds about so many waves: where two neighbouring lobes cross. */
    public Limit pocket(int waves) {
        // From this speed on, lobe waves − 1 comes down from infinity, while lobe waves climbs.
        double low = 60 * mode.naturalHz() / waves;
        double high = waves == 1 ? 2 * low : 60 * mode.naturalHz() / (waves - 1);
        for (int i = 0; i < 40; i++) {
            double middle = (low + high) / 2;
            double turnsOfMode = mode.naturalHz() * 60 / middle;
            if (depthMm(ratio(waves - 1, turnsOfMode)) > depthMm(ratio(waves, turnsOfMode))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return at(low);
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
