package io.flankwatch.core.learn;

import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.fused.EdgeFilter;
import io.flankwatch.core.profile.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;

/** Runs finished lives through the filter. */
final class FilterRun {

    /** Readings follow Student's t with this many degrees of freedom, so that a typo does not bend a profile. */
    private static final double DEGREES = 8;

    private static final double OUTLIER_SIGMAS = 3;

    private FilterRun() {}

    /** The negative log-likelihood of every step, given all before it. */
    static double[] costs(Profile profile, List<Timeline> lives) {
        DoubleStream.Builder costs = DoubleStream.builder();
        for (Timeline life : lives) {
            EdgeFilter filter = new EdgeFilter(profile);
            for (Timeline.Step step : life.steps()) {
                if (step.stretch() != null) {
                    double logLikelihood = filter.cut(step.stretch(), step.seconds());
                    if (!profile.channels().isEmpty()) {
                        costs.add(Double.isNaN(logLikelihood) ? 0 : -logLikelihood);
                    }
                } else if (step.measurement() != null) {
                    filter.advance(step.seconds());
                    costs.add(measure(filter, profile, step.measurement()));
                }
            }
        }
        return costs.build().toArray();
    }

    private static double measure(EdgeFilter filter, Profile profile, Measurement measurement) {
        double sigma = measurement.sigmaOr(profile.measurementSigmaMm());
        if (!filter.hasCut()) {
            filter.startFrom(measurement.wearMm(), sigma);
            return 0;
        }
        double variance = filter.wearVariance() + sigma * sigma;
        double squared = Math.pow(measurement.wearMm() - filter.wearMm(), 2) / variance;
        double extra = variance * Math.max(0, squared / (OUTLIER_SIGMAS * OUTLIER_SIGMAS) - 1);
        filter.measure(measurement.wearMm(), sigma * sigma + extra);
        return Math.log(variance) / 2 + (DEGREES + 1) / 2 * Math.log1p(squared / (DEGREES - 2));
    }

    /** The wear after each step, given all of the life's measurements: the Rauch–Tung–Striebel smoother. */
    static double[] smoothedWear(Profile withoutChannels, Timeline life) {
        EdgeFilter filter = new EdgeFilter(withoutChannels);
        List<EdgeFilter.Snapshot> predicted = new ArrayList<>();
        List<EdgeFilter.Snapshot> corrected = new ArrayList<>();
        for (Timeline.Step step : life.steps()) {
            if (step.stretch() != null) {
                filter.cut(step.stretch(), step.seconds());
            } else {
                filter.advance(step.seconds());
            }
            predicted.add(filter.snapshot());
            if (step.measurement() != null) {
                measure(filter, withoutChannels, step.measurement());
            }
            corrected.add(filter.snapshot());
        }
        double[] wear = new double[corrected.size()];
        SimpleMatrix smoothed = corrected.get(wear.length - 1).mean();
        wear[wear.length - 1] = smoothed.get(0);
        SimpleMatrix floor = SimpleMatrix.identity(3).scale(1e-12);
        for (int k = wear.length - 2; k >= 0; k--) {
            // x̂ₖ = xₖ + Pₖ·Fᵀ·P⁻ₖ₊₁⁻¹·(x̂ₖ₊₁ − x⁻ₖ₊₁)
            EdgeFilter.Snapshot next = predicted.get(k + 1);
            SimpleMatrix surprise = next.covariance().plus(floor).solve(smoothed.minus(next.mean()));
            smoothed = corrected
                    .get(k)
                    .mean()
                    .plus(corrected
                            .get(k)
                            .covariance()
                            .mult(next.transition().transpose())
                            .mult(surprise));
            wear[k] = Math.max(0, smoothed.get(0));
        }
        return wear;
    }
}
