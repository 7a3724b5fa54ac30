package io.flankwatch.core.fused;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/** A mean and its covariance, with the Kalman operations that the sparse models here need. Each keeps P symmetric. */
final class Gaussian {

    private final int size;
    private final DMatrixRMaj mean;
    private final DMatrixRMaj covariance;

    /** P·hᵀ for the last row given to {@link #project}. */
    private final DMatrixRMaj cross;

    Gaussian(int size) {
        this.size = size;
        mean = new DMatrixRMaj(size, 1);
        covariance = new DMatrixRMaj(size, size);
        cross = new DMatrixRMaj(size, 1);
    }

    double mean(int i) {
        return mean.data[i];
    }

    double covariance(int i, int j) {
        return covariance.unsafe_get(i, j);
    }

    void setMean(int i, double value) {
        mean.data[i] = value;
    }

    void setTo(Gaussian other) {
        mean.setTo(other.mean);
        covariance.setTo(other.covariance);
    }

    /** A copy of the belief in the first elements alone. */
    Gaussian first(int count) {
        Gaussian part = new Gaussian(count);
        CommonOps_DDRM.extract(mean, 0, 0, part.mean);
        CommonOps_DDRM.extract(covariance, 0, 0, part.covariance);
        return part;
    }

    /** Gives one element a mean and a variance of its own, unrelated to the others. */
    void reset(int i, double value, double variance) {
        scale(i, 0);
        setMean(i, value);
        widen(i, variance);
    }

    void widen(int i, double variance) {
        covariance.data[i * size + i] += variance;
    }

    /** Adds one disturbance that moves {@code count} elements from {@code first} on together. */
    void widenTogether(int first, int count, double variance) {
        for (int i = first; i < first + count; i++) {
            for (int j = first; j < first + count; j++) {
                covariance.data[i * size + j] += variance;
            }
        }
    }

    /** Adds one disturbance in this direction: P ← P + variance·d·dᵀ. */
    void widenAlong(double[] direction, double variance) {
        for (int i = 0; i < size; i++) {
            if (direction[i] != 0) {
                for (int j = 0; j < size; j++) {
                    covariance.data[i * size + j] += variance * (direction[i] * direction[j]);
                }
            }
        }
    }

    void clamp(int i, double low, double high) {
        mean.data[i] = Math.max(low, Math.min(mean.data[i], high));
    }

    /** xᵢ ← factor·xᵢ. */
    void scale(int i, double factor) {
        mean.data[i] *= factor;
        for (int j = 0; j < size; j++) {
            covariance.data[i * size + j] *= factor;
            covariance.data[j * size + i] *= factor;
        }
    }

    /** P ← F·P·Fᵀ, where F is the identity but for row i, whose entries are given. */
    void mix(int i, int[] columns, double[] entries) {
        double variance = project(columns, entries);
        for (int j = 0; j < size; j++) {
            covariance.data[i * size + j] = cross.data[j];
            covariance.data[j * size + i] = cross.data[j];
        }
        covariance.data[i * size + i] = variance;
    }

    /** Returns h·P·hᵀ for a sparse row h, and prepares {@link #correct} for that row. */
    double project(int[] columns, double[] entries) {
        double[] p = covariance.data;
        double[] out = cross.data;
        Arrays.fill(out, 0);
        for (int k = 0; k < columns.length; k++) {
            int row = columns[k] * size;
            double entry = entries[k];
            for (int j = 0; j < size; j++) {
                out[j] += entry * p[row + j];
            }
        }
        double variance = 0;
        for (int k = 0; k < columns.length; k++) {
            variance += entries[k] * out[columns[k]];
        }
        return Math.max(0, variance);
    }

    /** x ← x + P·hᵀ·e / s and P ← P − P·hᵀ·h·P / s, for an innovation e with variance s. */
    void correct(double innovation, double variance) {
        CommonOps_DDRM.addEquals(mean, innovation / variance, cross);
        // Scaling the vector, not the product, makes the two halves of P equal to the last bit.
        CommonOps_DDRM.scale(1 / Math.sqrt(variance), cross);
        VectorVectorMult_DDRM.rank1Update(-1, covariance, cross, cross);
    }

    void save(StateWriter out) {
        for (int i = 0; i < size; i++) {
            out.putDouble(mean(i));
            for (int j = 0; j <= i; j++) {
                out.putDouble(covariance(i, j));
            }
        }
    }

    void restore(StateReader in) {
        for (int i = 0; i < size; i++) {
            setMean(i, in.getDouble());
            for (int j = 0; j <= i; j++) {
                covariance.set(i, j, in.getDouble());
                covariance.set(j, i, covariance(i, j));
            }
        }
    }
}
