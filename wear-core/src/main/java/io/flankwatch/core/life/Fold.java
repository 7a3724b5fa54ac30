package io.flankwatch.core.life;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.signal.RelativeTrend;
import io.flankwatch.core.signal.Stretch;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/** An edge's stretches and measurements up to some time, folded in the order in which they happened. */
final class Fold {

    private static final int FORMAT = 1;

    private final Policy policy;
    private final WearEstimator estimator;
    private final RelativeTrend trend = new RelativeTrend();
    private final PartPace pace = new PartPace();
    private final ChangeRule rule = new ChangeRule();

    /** The estimate is the quieter signal, and counts wherever there has been enough of it. Its rise is in mm. */
    private final Onset wearOnset = new Onset(0.02);

    /** The trend is always there. Hardness alone moves it by some percent. */
    private final Onset trendOnset = new Onset(0.08);

    /** The sum of what cutting has added to the estimate. A measurement's jump is no wear. */
    private double cutMm;

    private double cuttingSeconds;
    private boolean doubting;

    record Measured(Verdict verdict, Estimate estimate) {}

    Fold(Setup setup) {
        this(setup, Methods.named(setup.method()).start(setup));
    }

    private Fold(Setup setup, WearEstimator estimator) {
        this.policy = setup.policy();
        this.estimator = estimator;
    }

    Estimate cut(Stretch stretch) {
        double elapsed = stretch.elapsedAfter(cuttingSeconds);
        cuttingSeconds += elapsed;
        double beforeMm = wearMm();
        estimator.cut(stretch, elapsed);
        trend.add(stretch);
        double addedMm = wearMm() - beforeMm;
        if (!Double.isNaN(addedMm)) {
            cutMm += addedMm;
            wearOnset.add(cutMm, elapsed);
        }
        // Time that no signal covers would look like a steady phase without noise.
        trendOnset.add(
                Math.log(trend.value()),
                !canShowOnset(stretch) || wearOnset.isArmed() ? 0 : Math.min(elapsed, stretch.cuttingSeconds()));
        pace.add(stretch, elapsed);
        rule.cut(stretch.startsCut(), elapsed);
        return estimate(stretch.timeMs(), false);
    }

    private double wearMm() {
        return estimator.wearMm().map(Interval::value).orElse(Double.NaN);
    }

    /** An estimate uses only measurements taken before it, so this one is dated a millisecond after the reading. */
    Measured measure(Measurement measurement) {
        double elapsed = measurement.elapsedAfter(cuttingSeconds);
        cuttingSeconds += elapsed;
        Verdict verdict = estimator.measure(measurement, elapsed);
        doubting = verdict == Verdict.DOUBTED;
        return new Measured(verdict, estimate(measurement.timeMs() + 1, verdict == Verdict.APPLIED));
    }

    Estimate estimate(long timeMs, boolean measured) {
        Optional<Forecast> forecast = estimator.forecast(policy.limitMm());
        double safeSeconds = safeSeconds(forecast);
        double partSeconds = Double.isNaN(policy.partSeconds()) ? pace.partSeconds() : policy.partSeconds();
        rule.decide(safeSeconds, cuttingSeconds, partSeconds, measured);
        Interval remaining = forecast.map(Forecast::interval).orElse(null);
        OptionalLong newEdge = estimator.newEdgeSinceMs();
        boolean measureNow = doubting
                || newEdge.isPresent()
                || (forecast.isEmpty() && !measured && estimator.wantsMeasurement())
                || ChangeRule.worthMeasuring(
                        safeSeconds, cuttingSeconds, () -> safeSeconds(estimator.forecastIfMeasured(policy.limitMm())));
        return new Estimate(
                timeMs,
                cuttingSeconds,
                estimator.wearMm().orElse(null),
                remaining,
                remaining != null && partSeconds > 0 ? remaining.dividedBy(partSeconds) : null,
                rule.state(),
                trend.value(),
                measureNow,
                newEdge.isPresent() ? newEdge.getAsLong() : null,
                wearOnset.isFound() || trendOnset.isFound(),
                estimator.feature(),
                estimator.note());
    }

    private double safeSeconds(Optional<Forecast> forecast) {
        return forecast.map(life -> life.quantile(policy.risk())).orElse(Double.NaN);
    }

    byte[] save() {
        StateWriter out = new StateWriter(FORMAT).putBytes(estimator.save());
        out.putDouble(cuttingSeconds).putFlag(doubting).putDouble(cutMm);
        wearOnset.save(out);
        trendOnset.save(out);
        trend.save(out);
        pace.save(out);
        rule.save(out);
        return out.toBytes();
    }

    static Fold restore(Setup setup, byte[] saved) {
        return read(setup, saved, state -> Methods.named(setup.method()).restore(setup, state));
    }

    /** Carries the saved fold over to another setup: the estimator starts again, from the wear that it had reached. */
    static Fold carryOver(Setup from, Setup to, byte[] saved, long timeMs) {
        Optional<Interval> wear = restore(from, saved).estimator.wearMm();
        Fold fold = read(
                to,
                saved,
                state -> Methods.named(to.method())
                        .start(to.withInitialWear(Double.NaN).asUsed()));
        wear.ifPresent(mm -> fold.estimator.measure(
                new Measurement(
                        "",
                        timeMs,
                        Math.min(mm.value(), Measurement.LARGEST_MM),
                        Math.min(Math.max(mm.sigma(), 1e-4), 1),
                        Double.NaN),
                0));
        return fold;
    }

    private static Fold read(Setup setup, byte[] saved, Function<byte[], WearEstimator> estimator) {
        StateReader in = new StateReader(saved, FORMAT);
        Fold fold = new Fold(setup, estimator.apply(in.getBytes()));
        fold.cuttingSeconds = in.getDouble();
        fold.doubting = in.getFlag();
        fold.cutMm = in.getDouble();
        fold.wearOnset.restore(in);
        fold.trendOnset.restore(in);
        fold.trend.restore(in);
        fold.pace.restore(in);
        fold.rule.restore(in);
        return fold;
    }

    /** With only a control's loads and no depth, like cuts are matched by their level, and a deeper one can pass for wear. */
    private static boolean canShowOnset(Stretch stretch) {
        boolean matchedByLevel = RelativeTrend.matchesByLevel(stretch.conditions());
        return stretch.levels().keySet().stream().anyMatch(channel -> !matchedByLevel || !channel.startsWith("load_"));
    }
}
