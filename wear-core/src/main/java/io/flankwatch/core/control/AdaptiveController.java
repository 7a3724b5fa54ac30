package io.flankwatch.core.control;

import io.flankwatch.core.Conditions;

/** Integral control on F = θ·f, with θ from recursive least squares (eq. 6.7 to 6.12). It needs no model. */
public final class AdaptiveController implements ForceController {
    /** The paper's estimator forgets nothing, and would stop following the depth. */
    private static final double FORGETTING = 0.7;

    private double theta = Double.NaN;
    private double covariance;

    @Override
    public double next(double force, double wantedForce, Conditions cut, double pole, Range feedLimits) {
        double feed = cut.feedMmRev();
        if (Double.isNaN(theta)) {
            theta = force / feed;
            covariance = 1 / (feed * feed);
        }
        double gain = covariance * feed / (FORGETTING + feed * covariance * feed);
        theta += gain * (force - feed * theta);
        covariance = (1 - gain * feed) * covariance / FORGETTING;
        // While θ still lags behind a much deeper cut, the step would be too large by their ratio.
        return feedLimits.clamp(feed + (1 - pole) / Math.max(theta, force / feed) * (wantedForce - force));
    }
}
