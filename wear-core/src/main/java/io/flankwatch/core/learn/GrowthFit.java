package io.flankwatch.core.learn;

import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Law;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.profile.Variation;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Learns how wear grows, from the measurements alone, by maximising their likelihood under the filter. */
final class GrowthFit {

    /** Taylor's law as handbooks give it for carbide: life falls most with speed, then with feed, least with depth. */
    private static final List<LawFit.Exponent> RATE_EXPONENTS =
            List.of(new LawFit.Exponent(2.5, 1.5), new LawFit.Exponent(0.8, 0.8), new LawFit.Exponent(0.3, 0.5));

    /** No reading of a flank repeats better than this, however smooth a published curve is. */
    private static final double FINEST_READING_MM = 0.003;

    private final List<Timeline> lives;
    private final Envelope envelope;
    private final double typicalMm;
    private final double largestMm;
    private final Fit fit = new Fit();
    private final Fit.Parameter initial;
    private final Fit.Parameter runIn;
    private final Fit.Parameter runInSeconds;
    private final LawFit rate;
    private final Fit.Parameter acceleration;
    private final Fit.Parameter runInScatter;
    private final Fit.Parameter rateScatter;
    private final Fit.Parameter rateDrift;
    private final Fit.Parameter wearDrift;
    private final Fit.Parameter readingSigma;
    private final int degreesSpent;
    private double lifeSeconds;

    /** The priors are wide, and in the lives' own scales of wear and time. */
    GrowthFit(List<Timeline> lives, Envelope envelope) {
        this.lives = lives;
        this.envelope = envelope;
        double[] readings = lives.stream()
                .flatMap(Timeline::measurements)
                .mapToDouble(Measurement::wearMm)
                .sorted()
                .toArray();
        // A lone reading far above all others is more likely a slip than the end of the range.
        double second = readings[Math.max(0, readings.length - 2)];
        largestMm = Math.max(0.02, Math.min(readings[readings.length - 1], readings.length > 4 ? 1.5 * second : 5));
        typicalMm = Math.min(largestMm, DoubleStream.of(readings).average().orElseThrow());
        lifeSeconds = lives.stream()
                .mapToDouble(Timeline::cuttingSeconds)
                .filter(s -> s > 0)
                .average()
                .orElseThrow();
        degreesSpent = Coverage.degreesSpent(lives, envelope);
        initial = fit.addLog(0.03 * largestMm, 1);
        runIn = fit.addLog(0.15 * largestMm, 1);
        runInSeconds = fit.addLog(0.07 * lifeSeconds, 1);
        rate = new LawFit(fit, envelope, 60 * 0.4 * largestMm / lifeSeconds, 2, 1, RATE_EXPONENTS);
        acceleration = fit.add(1.5 / largestMm, 3 / largestMm);
        runInScatter = fit.addLog(0.25, 0.5).lessDegrees(1);
        rateScatter = fit.addLog(0.3, 0.5).lessDegrees(degreesSpent);
        rateDrift = fit.addLog(0.6, 0.7);
        wearDrift = fit.addLog(0.04 * largestMm, 0.8);
        readingSigma = fit.addLog(0.01, 1);
    }

    /** A profile with no channels. */
    Profile learn() {
        double[] values = fit.values();
        for (int round = 0; round < 2; round++) {
            values = fit.solve(Fit.Terms.COSTS, 40, tried -> FilterRun.costs(profile(tried, 1), lives));
            lifeSeconds = typicalSeconds(rate.law(values));
        }
        return profile(values, Math.sqrt(1 + (double) degreesSpent / lives.size()));
    }

    private double typicalSeconds(Law law) {
        double sum = 0;
        for (Timeline life : lives) {
            double severity = 1;
            for (Timeline.Step step : life.steps()) {
                severity = step.stretch() == null
                        ? severity
                        : law.relativeAt(envelope.locate(step.stretch().conditions()));
                sum += severity * step.seconds();
            }
        }
        return Math.max(
                1e-3,
                sum / lives.stream().filter(life -> life.cuttingSeconds() > 0).count());
    }

    /** @param doubt widens the scatters, because a new edge differs from the fitted laws by their own error too */
    private Profile profile(double[] values, double doubt) {
        Growth growth = new Growth(
                Math.min(largestMm, initial.exp(values)),
                Math.min(largestMm, runIn.exp(values)),
                Math.max(1e-3, runInSeconds.exp(values)),
                rate.law(values),
                acceleration.in(values),
                typicalMm,
                largestMm,
                lifeSeconds,
                doubt * runInScatter.exp(values),
                doubt * rateScatter.exp(values),
                doubt * rateDrift.exp(values),
                Math.min(largestMm, doubt * wearDrift.exp(values)));
        return new Profile(
                "profile",
                1,
                Setup.DEFAULT_METHOD,
                Policy.DEFAULT,
                lives.size(),
                Math.hypot(FINEST_READING_MM, readingSigma.exp(values)),
                1,
                envelope,
                growth,
                Variation.NONE,
                List.of(),
                Map.of());
    }
}
