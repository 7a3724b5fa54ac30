package io.flankwatch.core.fused;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.estimate.Doubt;
import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.profile.Variation;
import io.flankwatch.core.signal.Stretch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** An edge that has a profile: its filter, and the judgement of what goes into it. */
final class FusedEstimator implements WearEstimator {

    private static final int FORMAT = 1;

    /** Entries and short cuts have no steady level, so the signals count as lost only after this much cutting. */
    private static final double BLIND_SECONDS = 20;

    private static final double NOTABLY_OUTSIDE = 0.15;

    private final Profile profile;
    private final EdgeFilter filter;

    /** The same edge by cutting time and measurements alone: a hedge against a wrong model of the signals. */
    private final EdgeFilter clock;

    private final Doubt doubt = new Doubt();
    private final NewEdgeWatch watch;
    private boolean clockKnowsStart = true;
    private double blindSeconds;
    private Conditions conditions = Conditions.UNKNOWN;

    FusedEstimator(Profile profile, Setup setup) {
        this(profile, new EdgeFilter(profile), new EdgeFilter(deaf(profile)));
        if (!Double.isNaN(setup.initialWearMm())) {
            both(each -> each.startFrom(setup.initialWearMm(), profile.measurementSigmaMm()));
        } else if (setup.used()) {
            both(EdgeFilter::startUsed);
            clockKnowsStart = false;
        }
    }

    private FusedEstimator(Profile profile, EdgeFilter filter, EdgeFilter clock) {
        this.profile = profile;
        this.filter = filter;
        this.clock = clock;
        watch = new NewEdgeWatch(profile);
    }

    private static Profile deaf(Profile profile) {
        return profile.withSignals(Variation.NONE, List.of());
    }

    @Override
    public void cut(Stretch stretch, double elapsedSeconds) {
        conditions = stretch.conditions();
        clock.cut(stretch, elapsedSeconds);
        if (profile.channels().isEmpty()) {
            filter.cut(stretch, elapsedSeconds);
            return;
        }
        watch.before(stretch, filter);
        double logLikelihood = filter.cut(stretch, elapsedSeconds);
        watch.after(stretch, elapsedSeconds, filter, logLikelihood);
        blindSeconds = Double.isNaN(logLikelihood) ? blindSeconds + stretch.cuttingSeconds() : 0;
    }

    @Override
    public Verdict measure(Measurement measurement, double elapsedSeconds) {
        both(each -> each.advance(elapsedSeconds));
        clockKnowsStart = true;
        double sigma = measurement.sigmaOr(profile.measurementSigmaMm());
        if (!filter.hasCut()) {
            both(each -> each.startFrom(measurement.wearMm(), sigma));
            return Verdict.APPLIED;
        }
        double error = measurement.wearMm() - wear().value();
        Doubt.Ruling ruling = doubt.judge(error, Math.pow(wear().sigma(), 2), sigma * sigma);
        if (ruling == Doubt.Ruling.WILD) {
            return Verdict.DOUBTED;
        }
        if (ruling == Doubt.Ruling.CONFIRMED) {
            both(each -> each.admitError(error));
        }
        both(each -> each.measure(measurement.wearMm(), sigma * sigma));
        // A reading as low as a new edge's is no answer to whether the edge is new.
        if (measurement.wearMm()
                > profile.growth().initialMm() + profile.growth().runInMm()) {
            watch.settle();
        }
        return Verdict.APPLIED;
    }

    @Override
    public Optional<Interval> wearMm() {
        return Optional.of(wear());
    }

    /**
     * Moves the filter's wear towards the clock's, by their variances. The more they differ, the less the clock counts:
     * it can never move the wear by more than one standard deviation, and so cannot hide an edge that fails early.
     */
    private Interval wear() {
        double variance = filter.wearVariance();
        double apart = clockKnowsStart ? clock.wearMm() - filter.wearMm() : 0;
        double shift = apart * variance / (variance + clock.wearVariance() + apart * apart / 4 + 1e-18);
        double sigma = profile.intervalFactor() * Math.sqrt(variance + shift * shift);
        return Interval.around(
                filter.wearMm() + shift, Math.min(sigma, profile.growth().largestMm()));
    }

    private void both(Consumer<EdgeFilter> action) {
        action.accept(filter);
        action.accept(clock);
    }

    @Override
    public Optional<Forecast> forecast(double limitMm) {
        return Optional.of(filter.forecast(wear().value(), Double.POSITIVE_INFINITY, limitMm));
    }

    @Override
    public Optional<Forecast> forecastIfMeasured(double limitMm) {
        return Optional.of(filter.forecast(wear().value(), Math.pow(profile.measurementSigmaMm(), 2), limitMm));
    }

    @Override
    public OptionalLong newEdgeSinceMs() {
        return watch.sinceMs();
    }

    @Override
    public String note() {
        StringJoiner note = new StringJoiner(" ");
        if (watch.sinceMs().isPresent()) {
            note.add("The signals look like those of a new edge. Was the insert changed?");
        }
        if (!doubt.note().isEmpty()) {
            note.add(doubt.note());
        }
        if (blindSeconds > BLIND_SECONDS) {
            note.add("No usable signal: the estimate follows cutting time alone.");
        }
        if (filter.hasCut() && profile.envelope().isForeign(conditions.material())) {
            note.add("The profile was not learnt on this material.");
        } else if (profile.envelope().distanceOutside(conditions) > NOTABLY_OUTSIDE) {
            note.add("The conditions lie outside those that the profile was learnt under.");
        }
        return note.toString();
    }

    @Override
    public byte[] save() {
        StateWriter out = new StateWriter(FORMAT)
                .putFlag(clockKnowsStart)
                .putDouble(blindSeconds)
                .putConditions(conditions);
        both(each -> each.save(out));
        doubt.save(out);
        watch.save(out);
        return out.toBytes();
    }

    static FusedEstimator restore(Profile profile, byte[] saved) {
        StateReader in = new StateReader(saved, FORMAT);
        boolean clockKnowsStart = in.getFlag();
        double blindSeconds = in.getDouble();
        Conditions conditions = in.getConditions();
        FusedEstimator estimator =
                new FusedEstimator(profile, EdgeFilter.restore(profile, in), EdgeFilter.restore(deaf(profile), in));
        estimator.clockKnowsStart = clockKnowsStart;
        estimator.blindSeconds = blindSeconds;
        estimator.conditions = conditions;
        estimator.doubt.restore(in);
        estimator.watch.restore(in);
        return estimator;
    }
}
