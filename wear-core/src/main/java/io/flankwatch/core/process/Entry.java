package io.flankwatch.core.process;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * How a cut's load came, as far as the trace still shows it.
 *
 * @param seconds the length of a straight ramp like it, without the time in slots; NaN if it did not come from air
 * @param interrupted whether the load has since gone at once and come back, as over a keyway
 */
record Entry(double seconds, boolean interrupted) {
    /** As shares of the load while the edge is in the work. */
    private static final double LOW = 0.15;

    private static final double HIGH = 0.65;
    private static final double GONE = 0.35;
    private static final double AT_ONCE_SECONDS = 0.008;
    private static final double BEARABLE_NOISE = 0.03;
    private static final int NOISE_SAMPLES = 65;

    /** From the load as a share of its settled mean, by samples back from the newest, in so many samples. */
    static Entry of(IntToDoubleFunction share, int samples, double periodSeconds) {
        int width = (int) Math.max(1, Math.min(samples / 16.0, Math.pow(noise(share, samples) / BEARABLE_NOISE, 2)));
        double[] means = movingMeans(share, samples, width);
        double top = Math.max(
                1,
                DoubleStream.of(means)
                        .skip(means.length / 2)
                        .filter(mean -> mean > HIGH)
                        .average()
                        .orElse(1));
        boolean fromAir = false;
        boolean gone = false;
        boolean interrupted = false;
        int highAt = -1;
        int between = 0;
        for (int i = 0; i < means.length; i++) {
            if (means[i] > HIGH * top) {
                highAt = i;
                interrupted |= gone;
            } else if (highAt >= 0) {
                gone |= means[i] < GONE * top && (i - highAt - width) * periodSeconds <= AT_ONCE_SECONDS;
            } else if (means[i] < LOW * top) {
                fromAir = true;
            } else {
                between++;
            }
        }
        // The mean itself turns a jump into a ramp of its width.
        double ramp = Math.max(1, between / (HIGH - LOW) + 2 - width) * periodSeconds;
        return new Entry(fromAir ? ramp : Double.NaN, interrupted);
    }

    /** Oldest first. */
    private static double[] movingMeans(IntToDoubleFunction share, int samples, int width) {
        double[] sums = new double[samples + 1];
        for (int i = 0; i < samples; i++) {
            sums[i + 1] = sums[i] + share.applyAsDouble(samples - 1 - i);
        }
        double[] means = new double[samples + 1 - width];
        Arrays.setAll(means, i -> (sums[i + width] - sums[i]) / width);
        return means;
    }

    /** From the median step between samples, which edges and slow swings leave alone. */
    private static double noise(IntToDoubleFunction share, int samples) {
        double[] steps = new double[Math.min(NOISE_SAMPLES, samples - 1)];
        Arrays.setAll(steps, ago -> Math.abs(share.applyAsDouble(ago) - share.applyAsDouble(ago + 1)));
        Arrays.sort(steps);
        return steps[steps.length / 2];
    }
}
