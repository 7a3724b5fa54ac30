package io.flankwatch.core.tracking;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The adaptive observer for parameters that drift by unknown steps γ: θ ← θ + γ + K·ε with fixed gains K, while the
 * recursive prediction error method estimates γ (equations 15 to 21 with H = I).
 */
public final class DriftObserver {
    private final double[] gains;
    private final double[] estimate;
    private final Tracker steps;

    /** W: for each element of γ, the derivative of θ by it. */
    private final double[][] sensitivities;

    /** The variances are M(0); one of 0 says that its parameter does not drift. */
    public DriftObserver(double[] start, double[] gains, double[] stepVariances) {
        this.gains = gains.clone();
        estimate = start.clone();
        steps = new Tracker(new double[start.length], stepVariances);
        sensitivities = new double[start.length][start.length];
    }

    /**
     * The correction is K·φ·ε / (1 + φᵀ·K·φ), element by element. The paper's K·ε converges only while each regressor
     * keeps its sign, which those of its own example do not.
     */
    public void observe(double[] regressors, double value) {
        int size = estimate.length;
        double norm = 1
                + IntStream.range(0, size)
                        .mapToDouble(i -> gains[i] * regressors[i] * regressors[i])
                        .sum();
        double error = value - along(regressors, estimate);
        double[] gradient = Stream.of(sensitivities)
                .mapToDouble(byStep -> along(regressors, byStep))
                .toArray();
        steps.observe(gradient, steps.predict(gradient) + error, 1);
        for (int i = 0; i < size; i++) {
            double gain = gains[i] * regressors[i] / norm;
            estimate[i] += steps.get(i) + gain * error;
            for (int step = 0; step < size; step++) {
                sensitivities[step][i] += (step == i ? 1 : 0) - gain * gradient[step];
            }
        }
    }

    /** The parameter as predicted for the next observation. */
    public double get(int index) {
        return estimate[index];
    }

    public double step(int index) {
        return steps.get(index);
    }

    private static double along(double[] regressors, double[] vector) {
        return IntStream.range(0, vector.length)
                .mapToDouble(i -> regressors[i] * vector[i])
                .sum();
    }
}
