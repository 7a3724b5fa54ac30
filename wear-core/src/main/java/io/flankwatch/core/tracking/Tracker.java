package io.flankwatch.core.tracking;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/**
 * Estimates θ in y = φᵀ·θ + noise. With {@link #observe} alone it is recursive least squares. Forgetting, covariance
 * modification and the Kalman filter differ from that only in what they do between two observations.
 */
public final class Tracker {
    private final double[] mean;
    private final double[][] covariance;
    private final double[] startVariances;

    /** What an observation told: its error from the prediction, and the variance that was expected of that. */
    public record Innovation(double error, double variance) {}

    public Tracker(double[] mean, double[] variances) {
        this.mean = mean.clone();
        startVariances = variances.clone();
        covariance = new double[mean.length][mean.length];
        resetCovariance();
    }

    /** Starts at zero, with the same variance for every parameter. */
    public static Tracker vague(int size, double variance) {
        double[] variances = new double[size];
        Arrays.fill(variances, variance);
        return new Tracker(new double[size], variances);
    }

    /** θ ← θ + P·φ·e / s and P ← P − P·φ·φᵀ·P / s, with s = φᵀ·P·φ + R. */
    public Innovation observe(double[] regressors, double value, double noiseVariance) {
        double[] cross = cross(regressors);
        double variance = Math.max(0, dot(regressors, cross)) + noiseVariance;
        double error = value - predict(regressors);
        for (int i = 0; i < mean.length && variance > 0; i++) {
            mean[i] += cross[i] * error / variance;
            for (int j = 0; j < mean.length; j++) {
                covariance[i][j] -= cross[i] * cross[j] / variance;
            }
        }
        return new Innovation(error, variance);
    }

    /**
     * Forgetting: P ← P / factor. Under a constant input that would grow without end in the directions that are not
     * excited, so what is forgotten is replaced by the starting belief: P⁻¹ ← factor·P⁻¹ + (1 − factor)·P₀⁻¹.
     */
    public void forget(double factor) {
        for (double[] row : covariance) {
            Arrays.setAll(row, j -> row[j] / factor);
        }
        for (int i = 0; i < mean.length && factor < 1; i++) {
            double[] unit = new double[mean.length];
            unit[i] = 1;
            observe(unit, mean[i], startVariances[i] / (1 - factor));
        }
    }

    /** Covariance modification: P ← P + diag(variances), for a parameter only while it is known better than at the start. */
    public void drift(double... variances) {
        for (int i = 0; i < mean.length; i++) {
            widen(i, Math.max(0, Math.min(variances[i], startVariances[i] - covariance[i][i])));
        }
    }

    public void widen(int index, double variance) {
        covariance[index][index] += variance;
    }

    /** Covariance reset: P ← P₀. */
    public void resetCovariance() {
        for (int i = 0; i < mean.length; i++) {
            Arrays.fill(covariance[i], 0);
            covariance[i][i] = startVariances[i];
        }
    }

    /** The Kalman filter's model of the variation: θ ← H·θ + input and P ← H·P·Hᵀ + diag(variances). */
    public void evolve(double[][] transition, double[] input, double[] variances) {
        SimpleMatrix h = new SimpleMatrix(transition);
        SimpleMatrix moved = h.mult(new SimpleMatrix(mean));
        SimpleMatrix spread = h.mult(new SimpleMatrix(covariance)).mult(h.transpose());
        for (int i = 0; i < mean.length; i++) {
            mean[i] = moved.get(i) + input[i];
            for (int j = 0; j < mean.length; j++) {
                covariance[i][j] = (spread.get(i, j) + spread.get(j, i)) / 2 + (i == j ? variances[i] : 0);
            }
        }
    }

    public double get(int index) {
        return mean[index];
    }

    public void set(int index, double value) {
        mean[index] = value;
    }

    public void clamp(int index, double low, double high) {
        mean[index] = Math.max(low, Math.min(mean[index], high));
    }

    public double variance(int index) {
        return Math.max(0, covariance[index][index]);
    }

    public double predict(double... regressors) {
        return dot(regressors, mean);
    }

    /** The variance of {@link #predict}. */
    public double varianceOf(double... regressors) {
        return Math.max(0, dot(regressors, cross(regressors)));
    }

    private double[] cross(double[] regressors) {
        double[] cross = new double[mean.length];
        Arrays.setAll(cross, i -> dot(covariance[i], regressors));
        return cross;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < b.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public Tracker copy() {
        Tracker copy = new Tracker(mean, startVariances);
        Arrays.setAll(copy.covariance, i -> covariance[i].clone());
        return copy;
    }

    public void save(StateWriter out) {
        out.putDoubles(mean);
        Stream.of(covariance).forEach(out::putDoubles);
    }

    public void restore(StateReader in) {
        in.fill(mean);
        Stream.of(covariance).forEach(in::fill);
    }
}
