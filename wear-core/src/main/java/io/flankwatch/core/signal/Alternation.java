package io.flankwatch.core.signal;

import java.util.Optional;

/** The frequency of a motor's phase current and its RMS over whole cycles, behind a low-pass that removes the inverter's ripple. */
record Alternation(double hertz, double rms) {
    private static final double CUTOFF_HERTZ = 100;

    /** A crossing counts once the current has been this share of its RMS below zero. */
    private static final double HYSTERESIS = 0.4;

    /** Empty if the samples hold no whole cycle. */
    static Optional<Alternation> of(double[] samples, int count, double periodSeconds, double mean, double roughRms) {
        // Two first-order stages, whose loss at the frequency found is made good below.
        double keep = Math.exp(-2 * Math.PI * CUTOFF_HERTZ * periodSeconds);
        double once = samples[0] - mean;
        double twice = once;
        double squares = 0;
        double squaresAtLast = 0;
        double first = Double.NaN;
        double last = Double.NaN;
        int cycles = -1;
        boolean armed = false;
        for (int i = 1; i < count; i++) {
            double before = twice;
            once = keep * once + (1 - keep) * (samples[i] - mean);
            twice = keep * twice + (1 - keep) * once;
            if (armed && twice >= 0) {
                armed = false;
                last = i - twice / (twice - before);
                first = ++cycles == 0 ? last : first;
                squaresAtLast = squares;
            }
            armed |= twice < -HYSTERESIS * roughRms / 2;
            squares += cycles >= 0 ? twice * twice : 0;
        }
        if (cycles < 1) {
            return Optional.empty();
        }
        double radians = 2 * Math.PI * cycles / (last - first);
        double passed = Math.pow(1 - keep, 2) / (1 - 2 * keep * Math.cos(radians) + keep * keep);
        return Optional.of(new Alternation(
                radians / (2 * Math.PI * periodSeconds), Math.sqrt(squaresAtLast / (last - first)) / passed));
    }
}
