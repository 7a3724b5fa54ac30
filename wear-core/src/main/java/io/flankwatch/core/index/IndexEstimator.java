package io.flankwatch.core.index;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.estimate.Doubt;
import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Objection;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.signal.Stretch;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A wear index, calibrated to millimetres. It gives none while its method objects or its gate is shut. */
final class IndexEstimator implements WearEstimator {
    private static final int FORMAT = 1;

    /** A new edge shows about this much wear within seconds. */
    private static final double NEW_EDGE_MM = 0.02;

    private static final double STATED_SIGMA_MM = 0.005;

    /** The recent rate is taken over this share of the life so far, and may be off by this much as a logarithm. */
    private static final double RECENT_SHARE = 0.25;

    private static final double RATE_SCATTER = 0.6;

    private final WearIndex index;
    private final Calibration calibration;
    private final Objection objection = new Objection();
    private final Doubt doubt = new Doubt();
    private final double readingSigmaMm;
    private double seconds;
    private boolean hasCut;

    /** The wear that the edge came with and its variance, until an absolute index has a value to set beside them. */
    private final double[] waiting = {Double.NaN, 0};

    /** Exponential means of the index and of the time; the present lies ahead of both by the recent rate. */
    private final double[] lagging = {Double.NaN, 0};

    IndexEstimator(WearIndex index, Setup setup) {
        this.index = index;
        Constants constants = setup.constants();
        readingSigmaMm = setup.readingSigmaMm();
        double scatterMm = constants.get(IndexMethod.SCATTER);
        double gain = Double.isNaN(setup.gain()) ? constants.get(IndexMethod.GAIN) : setup.gain();
        calibration = new Calibration(gain, constants.get(IndexMethod.GAIN_SCATTER), scatterMm, index.mayFall());
        if (calibration.hasScale() && (index.isAbsolute() || !setup.used())) {
            boolean known = constants.has(IndexMethod.INITIAL);
            calibration.startAt(
                    known ? constants.get(IndexMethod.INITIAL) : NEW_EDGE_MM,
                    Math.pow(known ? scatterMm : NEW_EDGE_MM, 2));
        }
        if (!Double.isNaN(setup.initialWearMm())) {
            startFrom(setup.initialWearMm(), STATED_SIGMA_MM);
        }
    }

    private void startFrom(double wearMm, double sigmaMm) {
        if (index.isAbsolute()) {
            waiting[0] = wearMm;
            waiting[1] = sigmaMm * sigmaMm;
        } else {
            calibration.startAt(wearMm, sigmaMm * sigmaMm);
        }
    }

    @Override
    public void cut(Stretch stretch, double elapsedSeconds) {
        seconds += elapsedSeconds;
        hasCut = true;
        String lacking = index.lacks(stretch);
        if (!lacking.isEmpty()) {
            objection.lacked(stretch, lacking);
            return;
        }
        objection.judged(stretch, index.add(stretch, seconds));
        IndexValue now = index.value();
        if (!now.exists()) {
            return;
        }
        if (!Double.isNaN(waiting[0])) {
            calibration.measure(now, waiting[0], waiting[1]);
            waiting[0] = Double.NaN;
        }
        if (now.reliable()) {
            calibration.follow(now);
            double weight = Double.isNaN(lagging[0]) ? 1 : -Math.expm1(-elapsedSeconds / (1 + RECENT_SHARE * seconds));
            lagging[0] = weight == 1 ? now.value() : lagging[0] + weight * (now.value() - lagging[0]);
            lagging[1] += weight * (seconds - lagging[1]);
        }
    }

    @Override
    public Verdict measure(Measurement measurement, double elapsedSeconds) {
        seconds += elapsedSeconds;
        double sigma = measurement.sigmaOr(readingSigmaMm);
        if (!hasCut) {
            startFrom(measurement.wearMm(), sigma);
            return Verdict.APPLIED;
        }
        IndexValue now = index.value();
        if (!now.exists() || !objection.text().isEmpty()) {
            return Verdict.UNUSED;
        }
        Interval wear = calibration.wearMm(now).orElse(null);
        if (wear != null) {
            double error = measurement.wearMm() - wear.value();
            Doubt.Ruling ruling = doubt.judge(error, Math.pow(wear.sigma(), 2), sigma * sigma);
            if (ruling == Doubt.Ruling.WILD) {
                return Verdict.DOUBTED;
            }
            calibration.admitError(ruling == Doubt.Ruling.CONFIRMED ? error : 0);
        }
        return calibration.measure(now, measurement.wearMm(), sigma * sigma) ? Verdict.APPLIED : Verdict.UNUSED;
    }

    @Override
    public Optional<Interval> wearMm() {
        return usable() ? calibration.wearMm(index.value()) : Optional.empty();
    }

    private boolean usable() {
        return objection.text().isEmpty() && index.value().reliable();
    }

    /** These methods know no wear curve, so the edge is taken to go on at its recent rate, or at least half its mean. */
    @Override
    public Optional<Forecast> forecast(double limitMm) {
        return wearMm().map(wear -> {
            double span = seconds - lagging[1];
            double recent = span > RECENT_SHARE * seconds / 2
                    ? calibration.scale() * (index.value().value() - lagging[0]) / span
                    : 0;
            double mean = Math.max(wear.value(), NEW_EDGE_MM) / Math.max(seconds, 1);
            return Forecast.atRate(wear, limitMm, Math.max(mean / 2, Math.min(recent, 10 * mean)), RATE_SCATTER);
        });
    }

    @Override
    public double feature() {
        return usable() ? index.feature() : Double.NaN;
    }

    @Override
    public boolean wantsMeasurement() {
        return usable();
    }

    @Override
    public String note() {
        if (!objection.text().isEmpty()) {
            return objection.text();
        }
        String basis = !calibration.hasScale()
                ? "Millimetres need a gain or a profile; or else two measurements with some wear between them."
                : calibration.hasOffset() ? "" : "The edge is not new: millimetres need a measurement.";
        return Stream.of(index.value().note(), basis, doubt.note())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    @Override
    public byte[] save() {
        StateWriter out = new StateWriter(FORMAT)
                .putFlag(hasCut)
                .putDouble(seconds)
                .putDoubles(waiting)
                .putDoubles(lagging);
        calibration.save(out);
        objection.save(out);
        doubt.save(out);
        index.save(out);
        return out.toBytes();
    }

    IndexEstimator restore(byte[] saved) {
        StateReader in = new StateReader(saved, FORMAT);
        hasCut = in.getFlag();
        seconds = in.getDouble();
        in.fill(waiting);
        in.fill(lagging);
        calibration.restore(in);
        objection.restore(in);
        doubt.restore(in);
        index.restore(in);
        return this;
    }
}
