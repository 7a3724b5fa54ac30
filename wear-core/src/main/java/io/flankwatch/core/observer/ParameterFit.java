package io.flankwatch.core.observer;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.WornStretch;
import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.tracking.Tracker;
import java.util.List;
import java.util.stream.DoubleStream;

/** Fits K₄, K₆, K₇ and K₈ to the forces by least squares, and then K₁ and K₂ to the wear by a search. */
final class ParameterFit {
    private static final int FEWEST_POINTS = 8;
    private static final int MOST_STEPS_IN_LIFE = 40;

    /** Stretches of a cut share their errors, so a life counts as this many independent forces, each 2% off. */
    private static final double FORCES_IN_LIFE = 10;

    private static final double USUAL_SCATTER = 0.02;

    private final Constants given;
    private final String channel;
    private final List<List<WornStretch>> lives;

    ParameterFit(Constants given, List<List<WornStretch>> lives) {
        this.given = given;
        channel = given.channelOr("force_cutting_n");
        this.lives = lives.stream()
                .map(life -> life.stream()
                        .filter(worn -> Parameters.knows(worn.stretch().conditions()) && !Double.isNaN(worn.wearMm()))
                        .toList())
                .filter(life -> !withForce(life).isEmpty())
                .toList();
    }

    private List<WornStretch> withForce(List<WornStretch> life) {
        return life.stream().filter(worn -> worn.stretch().level(channel) > 0).toList();
    }

    Constants learn() {
        if (lives.stream().mapToInt(life -> withForce(life).size()).sum() < FEWEST_POINTS) {
            return given;
        }
        List<Constant> linear = List.of(Parameters.K4, Parameters.K6, Parameters.K7, Parameters.K8);
        // K₆ and K₇ are held near the published ones unless the conditions vary enough to show them.
        Tracker fit = new Tracker(
                linear.stream().mapToDouble(Constant::fallback).toArray(), new double[] {1e8, 1e4, 0.25, 1e8});
        Parameters start = new Parameters(given);
        for (List<WornStretch> life : lives) {
            List<WornStretch> forces = withForce(life);
            for (WornStretch worn : forces) {
                Conditions cut = worn.stretch().conditions();
                double[] terms = start.sharpTerms(cut);
                double force = worn.stretch().level(channel);
                fit.observe(
                        new double[] {terms[0], terms[1], terms[2], cut.depthMm() * worn.wearMm()},
                        force,
                        Math.pow(USUAL_SCATTER * force, 2) * Math.max(1, forces.size() / FORCES_IN_LIFE));
            }
        }
        if (!(fit.get(0) > 0 && fit.get(3) > 2 * Math.sqrt(fit.variance(3)))) {
            return given;
        }
        Constants learnt = given;
        for (int i = 0; i < linear.size(); i++) {
            learnt = learnt.withNearest(linear.get(i), fit.get(i));
        }
        return withRates(withScatter(learnt));
    }

    private Constants withScatter(Constants learnt) {
        Parameters parameters = new Parameters(learnt);
        double between = USUAL_SCATTER * USUAL_SCATTER;
        double within = 0;
        for (List<WornStretch> life : lives) {
            double[] errors = withForce(life).stream()
                    .mapToDouble(worn -> 1
                            - parameters.at(worn.stretch().conditions()).force(worn.wearMm())
                                    / worn.stretch().level(channel))
                    .toArray();
            double mean = DoubleStream.of(errors).average().orElse(0);
            between += mean * mean;
            within += DoubleStream.of(errors)
                    .map(error -> Math.pow(error - mean, 2))
                    .average()
                    .orElse(0);
        }
        return learnt.withNearest(ObserverMethod.SHARP_SCATTER, Math.sqrt(between / lives.size()))
                .withNearest(ObserverMethod.FORCE_SCATTER, Math.sqrt(within / lives.size()))
                .withNearest(ObserverMethod.GAIN_SCATTER, 0.15);
    }

    /** A pattern search on the logarithms. The error is absolute, so that a life's runaway end does not rule the fit. */
    private Constants withRates(Constants learnt) {
        Constants best = learnt;
        double least = error(best);
        for (double factor : new double[] {4, 4, 4, 2, 2, 1.4, 1.4, 1.15, 1.15, 1.05}) {
            for (Constant rate : List.of(Parameters.K1, Parameters.K2)) {
                for (double value : new double[] {best.get(rate) * factor, best.get(rate) / factor}) {
                    Constants tried = best.withNearest(rate, value);
                    double error = error(tried);
                    best = error < least ? tried : best;
                    least = Math.min(error, least);
                }
            }
        }
        return best;
    }

    /** Runs each piece of a life from the wear that it began with, which keeps one early error from deciding it all. */
    private double error(Constants constants) {
        Parameters parameters = new Parameters(constants);
        double sum = 0;
        for (List<WornStretch> life : lives) {
            int every = 1 + life.size() / MOST_STEPS_IN_LIFE;
            Wear wear = new Wear(0, life.get(0).wearMm());
            for (int i = 1; i < life.size(); i++) {
                WornStretch worn = life.get(i);
                wear = parameters.at(worn.stretch().conditions()).run(wear, worn.elapsedSeconds() / 60);
                if (i % every == 0) {
                    sum += Math.abs(wear.total() - worn.wearMm());
                    wear = wear.withTotal(worn.wearMm());
                }
            }
        }
        return sum;
    }
}
