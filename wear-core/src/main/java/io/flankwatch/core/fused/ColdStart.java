package io.flankwatch.core.fused;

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
import io.flankwatch.core.signal.RelativeTrend;
import io.flankwatch.core.signal.Stretch;
import java.util.Optional;

/**
 * An edge with no profile. Two measurements give millimetres: a small Kalman filter learns from them how wear goes
 * with cutting time and with the relative trend of the signals.
 *
 * <pre>Δw = rate·Δ√t + gain·Δtrend + noise</pre>
 *
 * The root of time stands for run-in. The trend is what can show that wear accelerates.
 */
final class ColdStart implements WearEstimator {

    private static final int FORMAT = 1;
    private static final int WEAR = 0;
    private static final int RATE = 1;
    private static final int GAIN = 2;
    private static final int[] ALL = {WEAR, RATE, GAIN};

    private static final double READING_SIGMA_MM = Profile.BLANK.measurementSigmaMm();

    /** Forces and currents rise by some tens of percent while an edge wears to a few tenths of a millimetre. */
    private static final double GAIN_MM = 0.4;

    private static final double GAIN_SIGMA_MM = 0.3;

    /** How far hardness alone moves the trend. */
    private static final double TREND_SCATTER = 0.03;

    /** How far the rate and the gain may change while the cutting time grows e-fold, as a share of themselves. */
    private static final double DRIFT = 0.6;

    private final boolean useSignals;
    private final RelativeTrend trend = new RelativeTrend();
    private final Doubt doubt = new Doubt();

    /** As of the last reading. */
    private final Gaussian belief = new Gaussian(3);

    private int readings;
    private double seconds;
    private double secondsAtReading;
    private double trendAtReading = 1;

    ColdStart(Setup setup, boolean useSignals) {
        this.useSignals = useSignals;
        if (!Double.isNaN(setup.initialWearMm())) {
            belief.reset(WEAR, setup.initialWearMm(), square(READING_SIGMA_MM));
            readings = 1;
        }
    }

    @Override
    public void cut(Stretch stretch, double elapsedSeconds) {
        seconds += elapsedSeconds;
        if (useSignals) {
            trend.add(stretch);
        }
    }

    @Override
    public Verdict measure(Measurement measurement, double elapsedSeconds) {
        seconds += elapsedSeconds;
        double variance = square(measurement.sigmaOr(READING_SIGMA_MM));
        if (readings == 0 || (readings == 1 && seconds == secondsAtReading)) {
            belief.reset(WEAR, measurement.wearMm(), variance);
            readings = 1;
        } else {
            if (readings == 1) {
                double scale = Math.max(measurement.wearMm(), 2 * READING_SIGMA_MM) / Math.sqrt(seconds);
                belief.reset(RATE, scale / 2, square(scale));
                belief.reset(GAIN, GAIN_MM, square(GAIN_SIGMA_MM));
            }
            Gaussian now = now();
            double error = measurement.wearMm() - now.mean(WEAR);
            Doubt.Ruling ruling = doubt.judge(error, now.covariance(WEAR, WEAR), variance);
            if (ruling == Doubt.Ruling.WILD) {
                return Verdict.DOUBTED;
            }
            now.widen(WEAR, ruling == Doubt.Ruling.CONFIRMED ? square(error) : 0);
            now.correct(error, now.project(ALL, new double[] {1, 0, 0}) + variance);
            now.setMean(RATE, Math.max(0, now.mean(RATE)));
            now.setMean(GAIN, Math.max(0, now.mean(GAIN)));
            belief.setTo(now);
            readings++;
        }
        secondsAtReading = seconds;
        trendAtReading = trendNow();
        return Verdict.APPLIED;
    }

    private double trendNow() {
        return Double.isNaN(trend.value()) ? 1 : trend.value();
    }

    /** The belief carried from the last reading to the present. */
    private Gaussian now() {
        Gaussian now = belief.first(3);
        double[] row = {1, Math.sqrt(seconds) - Math.sqrt(secondsAtReading), trendNow() - trendAtReading};
        double passed = seconds > 0 ? Math.min(1, Math.log(seconds / secondsAtReading)) : 0;
        double scale = Math.max(now.mean(WEAR), READING_SIGMA_MM) / Math.sqrt(Math.max(seconds, 1));
        now.widen(RATE, square(2 * DRIFT * Math.max(now.mean(RATE), scale)) * passed);
        now.widen(GAIN, square(DRIFT * GAIN_MM) * passed);
        now.mix(WEAR, ALL, row);
        now.setMean(
                WEAR,
                Math.min(
                        Measurement.LARGEST_MM,
                        now.mean(WEAR) + row[RATE] * now.mean(RATE) + row[GAIN] * now.mean(GAIN)));
        now.widen(WEAR, row[GAIN] == 0 ? 0 : square(now.mean(GAIN) * TREND_SCATTER));
        return now;
    }

    @Override
    public Optional<Interval> wearMm() {
        if (readings < 2) {
            return Optional.empty();
        }
        Gaussian now = now();
        return Optional.of(Interval.around(
                now.mean(WEAR), Math.min(Math.sqrt(now.covariance(WEAR, WEAR)), Measurement.LARGEST_MM)));
    }

    /** With no curve to go by, the edge is taken to go on at its mean rate so far, give or take a factor of two. */
    @Override
    public Optional<Forecast> forecast(double limitMm) {
        return wearMm().map(wear ->
                Forecast.atRate(wear, limitMm, Math.max(wear.value(), READING_SIGMA_MM) / seconds, Math.log(2)));
    }

    @Override
    public String note() {
        String basis = switch (readings) {
            case 0 -> "No profile: two measurements, some cutting apart, give millimetres.";
            case 1 -> "No profile: one more measurement, after some more cutting, gives millimetres.";
            default -> "No profile: the estimate rests on this edge's own measurements.";
        };
        return (basis + " " + doubt.note()).strip();
    }

    @Override
    public byte[] save() {
        StateWriter out = new StateWriter(FORMAT).putCount(readings);
        out.putDouble(seconds).putDouble(secondsAtReading).putDouble(trendAtReading);
        belief.save(out);
        trend.save(out);
        doubt.save(out);
        return out.toBytes();
    }

    ColdStart restore(byte[] saved) {
        StateReader in = new StateReader(saved, FORMAT);
        readings = in.getCount();
        seconds = in.getDouble();
        secondsAtReading = in.getDouble();
        trendAtReading = in.getDouble();
        belief.restore(in);
        trend.restore(in);
        doubt.restore(in);
        return this;
    }

    private static double square(double value) {
        return value * value;
    }
}
