package io.flankwatch.core.learn;

import io.flankwatch.core.profile.Channel;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.profile.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Learns how far the signals can be trusted, by maximising the likelihood of the lives under the whole filter. */
final class NoiseFit {

    /** Bounds the time of learning. Lives are taken, latest first, until they hold this many steps. */
    private static final int ENOUGH_STEPS = 6000;

    private record Own(
            Channel channel, double slowMm, Fit.Parameter noise, Fit.Parameter cutScatter, Fit.Parameter drift) {}

    private final Profile growthOnly;
    private final List<Timeline> lives = new ArrayList<>();
    private final int degreesSpent;
    private final Fit fit = new Fit();
    private final List<Own> channels = new ArrayList<>();
    private final Fit.Parameter sharpCommon;
    private final Fit.Parameter sharpOwn;
    private final Fit.Parameter gainCommon;
    private final Fit.Parameter gainOwn;
    private final Fit.Parameter noise;
    private final Fit.Parameter hardness;
    private final Fit.Parameter hardnessMemory;
    private final Fit.Parameter hardnessOnWear;
    private final Fit.Parameter cutMemory;
    private final Fit.Parameter drift;
    private final List<Double> exponents;

    NoiseFit(Profile growthOnly, List<ChannelFit.Result> laws, List<Timeline> all) {
        this.growthOnly = growthOnly;
        for (int i = all.size() - 1, steps = 0; i >= 0 && (steps < ENOUGH_STEPS || lives.size() < 3); i--) {
            lives.add(all.get(i));
            steps += all.get(i).steps().size();
        }
        degreesSpent = Coverage.degreesSpent(all, growthOnly.envelope());
        double spent = (double) degreesSpent * lives.size() / all.size();
        double misfit =
                laws.stream().mapToDouble(ChannelFit.Result::misfit).min().orElseThrow();
        // Edges are not taken to agree with one another better than one edge agrees with its own law.
        sharpCommon = fit.addLog(Math.max(0.05, misfit), 0.7).lessDegrees(spent);
        sharpOwn = fit.addLog(Math.max(0.03, misfit), 0.7).lessDegrees(spent * (laws.size() - 1));
        gainCommon = fit.addLog(Math.max(0.15, misfit), 0.6).lessDegrees(spent);
        gainOwn = fit.addLog(Math.max(0.1, misfit), 0.6).lessDegrees(spent * (laws.size() - 1));
        noise = fit.addLog(0.5 * misfit, 1);
        hardness = fit.addLog(0.7 * misfit, 1);
        hardnessMemory = fit.add(0.5, 1.5);
        hardnessOnWear = fit.add(0, 1.5);
        cutMemory = fit.add(0, 1.5);
        drift = fit.addLog(0.05 * growthOnly.growth().largestMm(), 1);
        for (ChannelFit.Result law : laws) {
            channels.add(new Own(
                    law.channel(),
                    law.slowMisfitMm(),
                    fit.addLog(0.5 * law.misfit(), 1),
                    fit.addLog(0.4 * law.misfit(), 1),
                    fit.addLog(0.05 * growthOnly.growth().largestMm(), 1)));
        }
        exponents = IntStream.range(0, 3)
                .mapToObj(i -> laws.stream()
                        .mapToDouble(law -> law.exponentSigmas().get(i))
                        .average()
                        .orElseThrow())
                .toList();
    }

    Profile learn() {
        double[] values = fit.solve(Fit.Terms.COSTS, 20, tried -> FilterRun.costs(profile(tried, 0), lives));
        return profile(values, 1.0 / growthOnly.lives());
    }

    /**
     * @param lawShare the variance of the laws' own error, as a share of that between edges. It widens the scatters,
     *     and adds the laws' lasting misfit as a drift; the lives that the laws were fitted on show neither.
     */
    private Profile profile(double[] values, double lawShare) {
        double doubt = Math.sqrt(1 + lawShare);
        // An error of m that is new in each of n parts of a life is like a random walk of m·√(2n) over the life.
        double driftPerMisfit = Math.sqrt(2 * ChannelFit.PARTS * lawShare);
        double leastMisfitMm = channels.stream().mapToDouble(Own::slowMm).min().orElseThrow();
        Variation variation = new Variation(
                scatter(doubt * sharpCommon.exp(values)),
                scatter(doubt * sharpOwn.exp(values)),
                scatter(doubt * gainCommon.exp(values)),
                scatter(doubt * gainOwn.exp(values)),
                scatter(noise.exp(values)),
                scatter(hardness.exp(values)),
                hardnessMemory.share(values),
                hardnessOnWear.share(values),
                cutMemory.share(values),
                scatter(Math.hypot(drift.exp(values), driftPerMisfit * leastMisfitMm)),
                exponents);
        return growthOnly.withSignals(
                variation,
                channels.stream()
                        .map(own -> own.channel()
                                .withNoise(
                                        scatter(own.noise().exp(values)),
                                        scatter(own.cutScatter().exp(values)),
                                        scatter(Math.hypot(own.drift().exp(values), driftPerMisfit * own.slowMm()))))
                        .toList());
    }

    private static double scatter(double value) {
        return Math.min(value, 10);
    }
}
