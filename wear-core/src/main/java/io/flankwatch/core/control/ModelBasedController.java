package io.flankwatch.core.control;

import io.flankwatch.core.Conditions;

/** Integral control of u = f^α (eq. 6.4 to 6.6). A change of depth that is reported acts at once, through θ. */
public final class ModelBasedController implements ForceController {
    private final ForceLaw law;
    /** θ·u, the force that the model expects. */
    private double integral = Double.NaN;

    private double lastTheta;

    public ModelBasedController(ForceLaw law) {
        this.law = law;
    }

    @Override
    public double next(double force, double wantedForce, Conditions cut, double pole, Range feedLimits) {
        double theta = law.theta(cut);
        if (Double.isNaN(integral)) {
            integral = law.force(cut);
            lastTheta = theta;
        }
        // The part of the error that the new θ explains is answered by θ, and must not be integrated as well.
        integral += (1 - pole) * (wantedForce - force * lastTheta / theta);
        double feed = feedLimits.clamp(Math.pow(Math.max(0, integral) / theta, 1 / law.feedExponent()));
        integral = theta * Math.pow(feed, law.feedExponent());
        lastTheta = theta;
        return feed;
    }
}
