package io.flankwatch.core.fused;

import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.profile.Growth;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Carries the filter's belief forward to the limit, by the first-order reliability method: the remaining life is
 * worked out exactly along the one line in the space of wear, run-in and rate on which it changes fastest.
 */
final class LifeForecast implements Forecast {

    private static final int UNKNOWNS = 3;

    private final WearCurve curve;
    private final double limitMm;
    private final double rate;
    private final double medianSeconds;
    private final double[] mean = new double[UNKNOWNS];

    /** The change in the unknowns for one standard deviation towards a longer life. */
    private final double[] direction = new double[UNKNOWNS];

    /** @param rate the profile's rate under the recent mix of cuts, in mm/s */
    LifeForecast(Growth growth, Gaussian belief, double rate, double limitMm) {
        curve = new WearCurve(growth);
        this.limitMm = limitMm;
        this.rate = rate;
        DMatrixRMaj covariance = new DMatrixRMaj(UNKNOWNS, UNKNOWNS);
        for (int i = 0; i < UNKNOWNS; i++) {
            mean[i] = belief.mean(i);
            for (int j = 0; j < UNKNOWNS; j++) {
                covariance.set(i, j, belief.covariance(i, j));
            }
        }
        double wearLeft = Math.max(0, limitMm - mean[Slots.WEAR]);
        medianSeconds = seconds(mean);
        double progress = GrowthStep.progress(
                growth, medianSeconds * rate / (growth.rate().typical() / 60), wearLeft);
        // A random walk's mean over a span has a third of the variance of its end. Wear that strays late counts
        // for less than wear that strays now, by as much as the rate will have risen.
        covariance.add(Slots.RATE, Slots.RATE, square(growth.rateDrift()) * Math.min(progress, 2) / 3);
        double rise = curve.pace(limitMm) / curve.pace(Math.min(mean[Slots.WEAR], limitMm));
        covariance.add(
                Slots.WEAR,
                Slots.WEAR,
                square(growth.wearDriftMm()) * Math.min(progress, 2) / Math.max(1, Math.sqrt(rise)));
        aim(covariance);
    }

    /** d = P·g / √(gᵀ·P·g), with the gradient g taken a little short of the limit, where it cannot vanish. */
    private void aim(DMatrixRMaj covariance) {
        double[] at = mean.clone();
        at[Slots.WEAR] = Math.min(at[Slots.WEAR], 0.98 * limitMm);
        double here = at[Slots.WEAR] == mean[Slots.WEAR] ? medianSeconds : seconds(at);
        DMatrixRMaj gradient = new DMatrixRMaj(UNKNOWNS, 1);
        for (int i = 0; i < UNKNOWNS; i++) {
            double[] moved = at.clone();
            double step = i == Slots.RATE ? 0.01 : 0.005 * limitMm;
            moved[i] += step;
            gradient.set(i, (seconds(moved) - here) / step);
        }
        DMatrixRMaj towards = CommonOps_DDRM.mult(covariance, gradient, null);
        double sigma = Math.sqrt(CommonOps_DDRM.dot(gradient, towards));
        for (int i = 0; i < UNKNOWNS && sigma > 0; i++) {
            direction[i] = towards.get(i) / sigma;
        }
    }

    @Override
    public double secondsAt(double score) {
        double[] at = new double[UNKNOWNS];
        Arrays.setAll(at, i -> mean[i] + score * direction[i]);
        double seconds = score == 0 ? medianSeconds : seconds(at);
        return Math.min(
                LONGEST_SECONDS, score < 0 ? Math.min(medianSeconds, seconds) : Math.max(medianSeconds, seconds));
    }

    private double seconds(double[] state) {
        return curve.secondsTo(
                limitMm, Math.max(0, state[Slots.WEAR]), state[Slots.RUN_IN], rate * Math.exp(state[Slots.RATE]));
    }

    private static double square(double value) {
        return value * value;
    }
}
