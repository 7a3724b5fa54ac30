package io.flankwatch.core.control;

import io.flankwatch.core.Conditions;

/** F = K·d^β·v^γ·f^α (eq. 6.1), with d in mm, v in m/min and f in mm a revolution. */
public record ForceLaw(double gain, double depthExponent, double speedExponent, double feedExponent) {
    /** The paper's example (eq. 6.3), in newtons. */
    public static final ForceLaw EXAMPLE = new ForceLaw(760, 0.65, 0, 0.63);

    public ForceLaw {
        if (!(gain > 0 && gain < 1e9)) {
            throw new IllegalArgumentException("gain must be above 0, not " + gain);
        }
        if (!(feedExponent >= 0.1 && feedExponent <= 2)) {
            throw new IllegalArgumentException("feed_exponent must be from 0.1 to 2, not " + feedExponent);
        }
        if (!(depthExponent >= 0 && depthExponent <= 2)) {
            throw new IllegalArgumentException("depth_exponent must be from 0 to 2, not " + depthExponent);
        }
        if (!(Math.abs(speedExponent) <= 1)) {
            throw new IllegalArgumentException("speed_exponent must be from -1 to 1, not " + speedExponent);
        }
    }

    public double force(Conditions cut) {
        return theta(cut) * Math.pow(cut.feedMmRev(), feedExponent);
    }

    /** θ = K·d^β·v^γ; NaN if a condition that it needs is not known. */
    double theta(Conditions cut) {
        return gain * Math.pow(cut.depthMm(), depthExponent) * Math.pow(cut.speedMMin(), speedExponent);
    }
}
