package io.flankwatch.core.index;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.tracking.Tracker;
import java.util.Arrays;
import java.util.Optional;

/** Wear = offset + scale·index. The two come from options, a profile or two measurements, and each reading refines them. */
final class Calibration {
    private static final int OFFSET = 0;
    private static final int SCALE = 1;

    /** The offset strays by the method's scatter over this much wear. */
    private static final double STRAY_SPAN_MM = 0.3;

    /** Two readings give the scale only if the index has moved by this many deviations between them. */
    private static final double CLEAR_SIGMAS = 2.5;

    private final double scatterMm;
    private final boolean mayFall;
    private Tracker line = Tracker.vague(2, 1);
    private boolean hasOffset;
    private boolean hasScale;

    /** While the scale is unknown: the first reading's index, its two variances, the wear and its variance. */
    private final double[] first = new double[5];

    private double lastingVariance;
    private double highestMm = Double.NaN;

    /** The gain is the index per millimetre, or NaN. */
    Calibration(double gain, double gainScatter, double scatterMm, boolean mayFall) {
        this.scatterMm = scatterMm;
        this.mayFall = mayFall;
        hasScale = Double.isFinite(1 / gain);
        if (hasScale) {
            line = new Tracker(new double[] {0, 1 / gain}, new double[] {1, Math.pow(gainScatter / gain, 2)});
        }
    }

    boolean hasScale() {
        return hasScale;
    }

    boolean hasOffset() {
        return hasOffset;
    }

    double scale() {
        return line.get(SCALE);
    }

    /** Says what the wear is at an index of zero, whatever was supposed before. */
    void startAt(double wearMm, double variance) {
        hasOffset = hasScale;
        if (hasScale) {
            line = new Tracker(new double[] {wearMm, scale()}, new double[] {variance, line.variance(SCALE)});
        } else {
            measure(IndexValue.ZERO, wearMm, variance);
        }
    }

    /** Lets the offset stray by what the index has summed up in errors, and by the wear that has passed. */
    void follow(IndexValue index) {
        if (hasScale) {
            double reachedMm = scale() * index.value();
            double passedMm = reachedMm > highestMm ? Math.min(reachedMm - highestMm, Measurement.LARGEST_MM) : 0;
            line.widen(
                    OFFSET,
                    scale() * scale() * Math.max(0, index.lastingVariance() - lastingVariance)
                            + scatterMm * scatterMm * passedMm / STRAY_SPAN_MM);
            highestMm = reachedMm < highestMm ? highestMm : reachedMm;
            lastingVariance = Math.max(lastingVariance, index.lastingVariance());
        }
    }

    /** False if the reading could not be put to use. */
    boolean measure(IndexValue index, double wearMm, double variance) {
        if (!hasScale && !hasOffset) {
            double[] reading = {index.value(), index.passingVariance(), index.lastingVariance(), wearMm, variance};
            Arrays.setAll(first, i -> reading[i]);
        } else if (hasScale || findScale(index, wearMm)) {
            line.observe(new double[] {1, index.value()}, wearMm, variance + passingVariance(index));
            highestMm = scale() * index.value();
        } else {
            return false;
        }
        hasOffset = true;
        return true;
    }

    private boolean findScale(IndexValue index, double wearMm) {
        IndexValue earlier = new IndexValue(first[0], first[1], first[2], true, "");
        double moved = index.value() - earlier.value();
        double doubt = Math.sqrt(earlier.passingVariance()
                + index.passingVariance()
                + Math.abs(index.lastingVariance() - earlier.lastingVariance()));
        if (wearMm <= first[3] || (mayFall ? Math.abs(moved) : moved) <= CLEAR_SIGMAS * doubt) {
            return false;
        }
        double scale = (wearMm - first[3]) / moved;
        line = new Tracker(new double[] {first[3] - scale * earlier.value(), scale}, new double[] {1, scale * scale});
        hasScale = true;
        line.observe(new double[] {1, earlier.value()}, first[3], first[4] + passingVariance(earlier));
        lastingVariance = earlier.lastingVariance();
        highestMm = scale * earlier.value();
        follow(index);
        return true;
    }

    /** Lets the next reading move the line by about this much. */
    void admitError(double errorMm) {
        line.widen(OFFSET, 100 * errorMm * errorMm);
    }

    Optional<Interval> wearMm(IndexValue index) {
        if (!hasScale || !hasOffset || !index.exists()) {
            return Optional.empty();
        }
        double sigma = Math.sqrt(line.varianceOf(1, index.value()) + passingVariance(index));
        return Optional.of(Interval.around(
                Math.min(line.predict(1, index.value()), Measurement.LARGEST_MM),
                Math.min(sigma, Measurement.LARGEST_MM)));
    }

    private double passingVariance(IndexValue index) {
        return scale() * scale() * index.passingVariance() + scatterMm * scatterMm / 4;
    }

    void save(StateWriter out) {
        line.save(out.putFlag(hasOffset).putFlag(hasScale).putDoubles(first).putDoubles(lastingVariance, highestMm));
    }

    void restore(StateReader in) {
        hasOffset = in.getFlag();
        hasScale = in.getFlag();
        in.fill(first);
        lastingVariance = in.getDouble();
        highestMm = in.getDouble();
        line.restore(in);
    }
}
