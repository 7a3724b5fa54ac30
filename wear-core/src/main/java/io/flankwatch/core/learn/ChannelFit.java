package io.flankwatch.core.learn;

import io.flankwatch.core.profile.Channel;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.signal.Stretcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Learns one channel's laws from its levels and the smoothed wear, with a sharp level and a gain of each life's own. */
final class ChannelFit {

    /** Kienzle's law for the sharp level; the rubbing of a worn flank grows with the length of edge in the cut. */
    private static final List<LawFit.Exponent> SHARP_FORCE =
            List.of(new LawFit.Exponent(-0.1, 0.25), new LawFit.Exponent(0.65, 0.3), new LawFit.Exponent(0.9, 0.3));

    private static final List<LawFit.Exponent> GAIN_FORCE =
            List.of(new LawFit.Exponent(0, 0.4), new LawFit.Exponent(0.1, 0.4), new LawFit.Exponent(0.7, 0.5));

    /** A motor's signal is a torque or a power, so how it goes with speed is open. */
    private static final LawFit.Exponent MOTOR_SPEED = new LawFit.Exponent(0.5, 0.6);

    private static final int MOST_POINTS_PER_LIFE = 200;

    /** Errors are alike over long spans, so a life counts as no more than this many independent points. */
    private static final double MOST_WEIGHT_PER_LIFE = 40;

    private static final double OUTLIER_SIGMAS = 2.5;
    static final int PARTS = 8;
    private static final int ROUNDS = 5;
    private static final int SLOPES = 8;

    /**
     * @param misfit the robust scatter of the levels about the laws
     * @param slowMisfitMm the error that lasts for a good part of a life, as the wear that it would be taken for
     * @param exponentSigmas how uncertain the sharp law's exponents are
     */
    record Result(Channel channel, double misfit, double slowMisfitMm, List<Double> exponentSigmas) {}

    private record Point(int life, int part, Envelope.Point at, double wearMm, double logLevel, double weight) {}

    private final String name;
    private final double largestMm;
    private final List<Point> points;
    private final Fit fit = new Fit();
    private final LawFit sharp;
    private final LawFit gain;
    private final Fit.Parameter curvature;
    private final List<Fit.Parameter> bends = new ArrayList<>();
    private final List<Fit.Parameter> ownSharp = new ArrayList<>();
    private final List<Fit.Parameter> ownGain = new ArrayList<>();

    /** Empty if too few stretches have a level for this channel. */
    static Optional<Result> learn(String name, Profile growthOnly, List<Timeline> lives, List<double[]> wear) {
        List<Point> points = new ArrayList<>();
        int withLevels = 0;
        for (int i = 0; i < lives.size(); i++) {
            List<Point> more = points(name, growthOnly.envelope(), withLevels, lives.get(i), wear.get(i));
            withLevels += more.isEmpty() ? 0 : 1;
            points.addAll(more);
        }
        return points.size() < 3
                ? Optional.empty()
                : Optional.of(new ChannelFit(name, growthOnly, points, withLevels).solve());
    }

    private static List<Point> points(String name, Envelope envelope, int number, Timeline life, double[] wear) {
        List<Point> all = new ArrayList<>();
        double cuts = 0;
        for (int k = 0; k < wear.length; k++) {
            Stretch stretch = life.steps().get(k).stretch();
            double level = stretch == null ? 0 : Math.abs(stretch.levels().getOrDefault(name, 0.0));
            cuts += stretch == null ? 0 : stretch.startsCut() ? 1 : stretch.cuttingSeconds() / 60;
            if (stretch != null && level > 0 && stretch.steadySeconds() > 0) {
                double weight = Math.min(stretch.steadySeconds(), Stretcher.LONGEST_SECONDS);
                all.add(new Point(
                        number,
                        PARTS * k / wear.length,
                        envelope.locate(stretch.conditions()),
                        wear[k],
                        Math.log(level),
                        weight));
            }
        }
        // Drawn at random, because every n-th stretch could be the same cut of every part.
        Collections.shuffle(all, new Random(1));
        List<Point> kept = all.subList(0, Math.min(all.size(), MOST_POINTS_PER_LIFE));
        double scale = Math.min(Math.min(Math.max(1, cuts), kept.size()), MOST_WEIGHT_PER_LIFE)
                / kept.stream().mapToDouble(Point::weight).sum();
        return kept.stream()
                .map(p -> new Point(p.life(), p.part(), p.at(), p.wearMm(), p.logLevel(), p.weight() * scale))
                .toList();
    }

    private ChannelFit(String name, Profile growthOnly, List<Point> points, int lives) {
        this.name = name;
        this.points = points;
        largestMm = growthOnly.growth().largestMm();
        double level = Math.exp(median(points.stream().mapToDouble(Point::logLevel)));
        sharp = new LawFit(fit, growthOnly.envelope(), 0.7 * level, 1.5, 0.3, priors(SHARP_FORCE));
        gain = new LawFit(fit, growthOnly.envelope(), 0.6 * level / largestMm, 2, 0.15, priors(GAIN_FORCE));
        curvature = fit.add(0, 1);
        for (int i = 0; i < SLOPES; i++) {
            bends.add(fit.add(0, 0.4));
        }
        for (int i = 0; i < lives; i++) {
            ownSharp.add(fit.add(0, 0.08));
            ownGain.add(fit.add(0, 0.2));
        }
    }

    private List<LawFit.Exponent> priors(List<LawFit.Exponent> force) {
        return name.startsWith("force") ? force : List.of(MOTOR_SPEED, force.get(1), force.get(2));
    }

    private Result solve() {
        double misfit = 0.1;
        double[] weights = points.stream().mapToDouble(Point::weight).toArray();
        double[] values = fit.values();
        for (int round = 0; round < ROUNDS; round++) {
            double sigma = misfit;
            values = fit.solve(Fit.Terms.RESIDUALS, 15, tried -> {
                double[] errors = errors(tried);
                Arrays.setAll(errors, i -> errors[i] * Math.sqrt(weights[i]) / sigma);
                return errors;
            });
            double[] errors = errors(values);
            // The median absolute error times 1.4826 is the standard deviation of a normal error.
            misfit = Math.max(0.003, 1.4826 * median(DoubleStream.of(errors).map(Math::abs)));
            for (int i = 0; i < weights.length; i++) {
                weights[i] = points.get(i).weight() / (1 + Math.pow(errors[i] / (OUTLIER_SIGMAS * misfit), 4));
            }
        }
        return new Result(
                channel(values),
                misfit,
                slowMisfitMm(values, weights),
                IntStream.range(0, 3).mapToObj(sharp::exponentSigma).toList());
    }

    /** The RMS of the mean errors within each part of each life. */
    private double slowMisfitMm(double[] values, double[] weights) {
        Channel channel = channel(values);
        double slope = channel.shape(largestMm, largestMm) / largestMm;
        double[] errors = errors(values);
        Map<Integer, double[]> sums = new TreeMap<>();
        for (int i = 0; i < errors.length; i++) {
            Point p = points.get(i);
            double errorMm = errors[i]
                    * Math.exp(p.logLevel() - errors[i])
                    / (channel.gain().at(p.at()) * slope);
            double[] sum = sums.computeIfAbsent(p.life() * PARTS + p.part(), part -> new double[2]);
            sum[0] += weights[i];
            sum[1] += weights[i] * errorMm;
        }
        double slow = 0;
        double total = 0;
        for (double[] sum : sums.values()) {
            double mean = sum[1] / sum[0];
            slow += sum[0] * mean * mean;
            total += sum[0];
        }
        return Math.min(largestMm, Math.sqrt(slow / total));
    }

    private Channel channel(double[] values) {
        List<Double> slopes = IntStream.range(0, SLOPES)
                .mapToObj(i -> Math.exp(curvature.in(values) * ((i + 0.5) / SLOPES - 0.5)
                        + bends.get(i).in(values)))
                .toList();
        return new Channel(name, sharp.law(values), gain.law(values), slopes, 1, 0, 0);
    }

    private double[] errors(double[] values) {
        Channel channel = channel(values);
        double[] sharpFactors =
                ownSharp.stream().mapToDouble(own -> own.exp(values)).toArray();
        double[] gainFactors =
                ownGain.stream().mapToDouble(own -> own.exp(values)).toArray();
        double[] errors = new double[points.size()];
        for (int i = 0; i < errors.length; i++) {
            Point p = points.get(i);
            errors[i] = p.logLevel()
                    - Math.log(channel.sharp().at(p.at()) * sharpFactors[p.life()]
                            + channel.gain().at(p.at()) * gainFactors[p.life()] * channel.shape(p.wearMm(), largestMm));
        }
        return errors;
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
