package io.flankwatch.core.chatter;

/** The tool's weakest mode of vibration in the feed direction, as a tap test gives it: m·x″ + c·x′ + k·x = F. */
public record Mode(double naturalHz, double dampingRatio, double stiffnessNPerUm) {
    public Mode {
        if (!(naturalHz >= 10 && naturalHz <= 20_000)) {
            throw new IllegalArgumentException("the natural frequency must be from 10 to 20000 Hz, not " + naturalHz);
        }
        if (!(dampingRatio >= 0.001 && dampingRatio <= 0.5)) {
            throw new IllegalArgumentException("the damping ratio must be from 0.001 to 0.5, not " + dampingRatio);
        }
        if (!(stiffnessNPerUm >= 0.01 && stiffnessNPerUm <= 10_000)) {
            throw new IllegalArgumentException("the stiffness must be from 0.01 to 10000 N/µm, not " + stiffnessNPerUm);
        }
    }

    public double stiffnessNPerMm() {
        return 1000 * stiffnessNPerUm;
    }
}
