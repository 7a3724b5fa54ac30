package io.flankwatch.core.learn;

import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Profile;
import java.util.List;
import java.util.stream.Stream;

/** Scales a profile's intervals so that they fit the errors that it makes on the learnt lives. */
final class IntervalFit {

    /** The errors along a life are alike, so that it counts as this many independent ones. */
    private static final double WEIGHT_PER_LIFE = 3;

    /** Errors have heavy tails: Student's t with 6 degrees of freedom, which holds 90% within ±1.943. */
    private static final double DEGREES = 6;

    private static final double NINETY_PERCENT = 1.943;

    private IntervalFit() {}

    static Profile calibrate(Profile profile, List<Timeline> lives) {
        List<List<Trial.Check>> trials = lives.stream()
                .flatMap(life -> Stream.of(false, true).map(handed -> Trial.run(Setup.of(profile), life, handed)))
                .toList();
        Fit fit = new Fit();
        Fit.Parameter factor = fit.addLog(1, 0.3);
        double[] values = fit.solve(
                Fit.Terms.COSTS,
                30,
                tried -> trials.stream()
                        .mapToDouble(checks -> WEIGHT_PER_LIFE
                                * checks.stream()
                                        .mapToDouble(
                                                check -> cost(check, factor.exp(tried), profile.measurementSigmaMm()))
                                        .average()
                                        .orElse(0))
                        .toArray());
        // A fit flatters the lives that it was made on, by more the fewer they are (Akaike's final prediction error).
        double spent = (double) Coverage.degreesSpent(lives, profile.envelope()) / lives.size();
        return profile.withIntervalFactor(factor.exp(values) * Math.sqrt(1 + spent));
    }

    private static double cost(Trial.Check check, double factor, double readingSigmaMm) {
        double sigma =
                Math.hypot(factor * check.estimate().sigma(), check.reading().sigmaOr(readingSigmaMm));
        double variance = Math.pow(sigma * Interval.SIGMAS / NINETY_PERCENT, 2);
        return Math.log(variance) / 2
                + (DEGREES + 1) / 2 * Math.log1p(check.errorMm() * check.errorMm() / variance / DEGREES);
    }
}
