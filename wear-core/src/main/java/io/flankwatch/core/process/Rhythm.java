package io.flankwatch.core.process;

import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Finds the period of a load that swings widely, by the normalised squared difference of McLeod and Wyvill, "A smarter
 * way to find pitch".
 */
final class Rhythm {
    /** A standard deviation, as a share of the mean. */
    private static final double SMALLEST_SWING = 0.08;

    private static final double LOWEST_LIKENESS = 0.7;
    /** Every multiple of a period is one too. The first is taken that is nearly as good as the best. */
    private static final double NEARLY = 0.97;

    private Rhythm() {}

    /** In values; 0 if there is none. */
    static int period(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double mean = sum / values.length;
        double[] swing = new double[values.length];
        double squares = 0;
        for (int i = 0; i < swing.length; i++) {
            swing[i] = values[i] - mean;
            squares += swing[i] * swing[i];
        }
        if (!(squares > values.length * Math.pow(SMALLEST_SWING * mean, 2))) {
            return 0;
        }
        double[] likeness = autocorrelation(swing);
        int longest = swing.length / 2;
        int from = longest;
        double best = LOWEST_LIKENESS / NEARLY;
        squares *= 2;
        for (int lag = 1; lag <= longest; lag++) {
            squares -= swing[lag - 1] * swing[lag - 1] + swing[swing.length - lag] * swing[swing.length - lag];
            likeness[lag] *= 2 / squares;
            from = likeness[lag] < 0 ? Math.min(from, lag) : from;
            best = lag > from ? Math.max(best, likeness[lag]) : best;
        }
        for (int lag = from + 1; lag < longest; lag++) {
            if (likeness[lag] >= NEARLY * best && likeness[lag] >= likeness[lag + 1]) {
                return lag;
            }
        }
        return 0;
    }

    private static double[] autocorrelation(double[] values) {
        double[][] complex = new double[2][Integer.highestOneBit(3 * values.length)];
        System.arraycopy(values, 0, complex[0], 0, values.length);
        FastFourierTransformer.transformInPlace(complex, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = 0; k < complex[0].length; k++) {
            complex[0][k] = complex[0][k] * complex[0][k] + complex[1][k] * complex[1][k];
            complex[1][k] = 0;
        }
        FastFourierTransformer.transformInPlace(complex, DftNormalization.STANDARD, TransformType.INVERSE);
        return complex[0];
    }
}
