package io.flankwatch.core.fused;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.estimate.Forecast;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.profile.Envelope;
import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.profile.Variation;
import io.flankwatch.core.signal.Stretch;
import org.ejml.simple.SimpleMatrix;

/** The extended Kalman filter for one edge under a profile. Learning runs the same filter, to maximise its likelihood. */
public final class EdgeFilter {

    /** A long cut counts as a new one this often, since hardness also varies along a bar. */
    private static final double LONGEST_CUT_SECONDS = 60;

    /** The recent mix of cuts spans this share of a life. */
    private static final double MIX_SHARE = 0.15;

    /** How little is known of the rate in a material, or per unit of log distance, outside what was learnt. */
    private static final double FOREIGN_RATE_SCATTER = 1;

    private static final double FOREIGN_LEVEL_SCATTER = 0.3;
    private static final double LARGEST_LOG_RATE = 8;
    private static final int[] WEAR_ONLY = {Slots.WEAR};
    private static final double[] ONE = {1};

    private final Profile profile;
    private final Growth growth;
    private final Slots slots;
    private final GrowthStep step;
    private final SignalUpdate signals;
    private Gaussian belief;
    private double cuttingSeconds;
    private double secondsInCut;

    /** The rate law over its typical value: in the last stretch, and over the recent mix of cuts. */
    private double lastSeverity = 1;

    private double meanSeverity = 1;
    private double furthestOutside;
    private boolean inForeignMaterial;

    /** A new edge. */
    public EdgeFilter(Profile profile) {
        this(profile, StartingBelief.ofNewEdge(profile));
    }

    private EdgeFilter(Profile profile, Gaussian belief) {
        this.belief = belief;
        this.profile = profile;
        growth = profile.growth();
        slots = new Slots(profile.channels().size());
        step = new GrowthStep(profile, slots);
        signals = new SignalUpdate(profile, slots);
    }

    /** Says what wear the edge came with. */
    public void startFrom(double wearMm, double sigmaMm) {
        restart(StartingBelief.ofKnownWear(profile, wearMm, sigmaMm));
    }

    /** Says that the edge is not new. */
    public void startUsed() {
        restart(StartingBelief.ofUsedEdge(profile));
    }

    private void restart(Gaussian start) {
        belief = start;
        furthestOutside = 0;
        inForeignMaterial = false;
    }

    /** Takes a stretch. Returns the log-likelihood of its levels, or NaN if none could be used. */
    public double cut(Stretch stretch, double elapsedSeconds) {
        Envelope.Point point = profile.envelope().locate(stretch.conditions());
        widenOutsideEnvelope(stretch.conditions());
        lastSeverity = growth.rate().relativeAt(point);
        advance(elapsedSeconds);
        if (slots.channels() == 0) {
            return Double.NaN;
        }
        if (stretch.startsCut() || secondsInCut >= LONGEST_CUT_SECONDS) {
            nextCut();
        }
        secondsInCut += stretch.cuttingSeconds();
        double logLikelihood = signals.apply(belief, stretch, point);
        keepPhysical();
        return logLikelihood;
    }

    /** Lets wear grow under the conditions last seen. */
    public void advance(double seconds) {
        step.apply(belief, seconds, lastSeverity);
        cuttingSeconds += seconds;
        if (seconds > 0) {
            double span = Math.min(cuttingSeconds, MIX_SHARE * growth.lifeSeconds() / meanSeverity);
            meanSeverity += Math.min(1, seconds / span) * (lastSeverity - meanSeverity);
        }
    }

    /** Errors within a cut are one error, not many. From cut to cut they follow a first-order autoregression. */
    private void nextCut() {
        Variation variation = profile.variation();
        forget(Slots.HARDNESS, variation.hardnessMemory(), variation.hardness());
        for (int c = 0; c < slots.channels(); c++) {
            forget(
                    slots.cut(c),
                    variation.cutMemory(),
                    profile.channels().get(c).cutScatter());
        }
        secondsInCut = 0;
    }

    private void forget(int slot, double memory, double scatter) {
        belief.scale(slot, memory);
        belief.widen(slot, square(scatter) * (1 - square(memory)));
    }

    private void widenOutsideEnvelope(Conditions conditions) {
        double outside = Math.min(2, profile.envelope().distanceOutside(conditions));
        if (outside > furthestOutside) {
            belief.widen(Slots.RATE, square(FOREIGN_RATE_SCATTER) * (square(outside) - square(furthestOutside)));
            furthestOutside = outside;
        }
        boolean foreign = profile.envelope().isForeign(conditions.material());
        if (foreign != inForeignMaterial) {
            inForeignMaterial = foreign;
            belief.widen(Slots.RATE, square(FOREIGN_RATE_SCATTER));
            belief.widenTogether(slots.sharp(0), slots.channels(), square(FOREIGN_LEVEL_SCATTER));
            belief.widenTogether(slots.gain(0), slots.channels(), square(FOREIGN_LEVEL_SCATTER));
            for (int c = 0; c < slots.channels(); c++) {
                belief.widen(slots.sharp(c), square(FOREIGN_LEVEL_SCATTER / 2));
            }
        }
    }

    /** Takes a reading of the wear, with the given variance in mm². */
    public void measure(double wearMm, double variance) {
        belief.correct(wearMm - wearMm(), belief.project(WEAR_ONLY, ONE) + variance);
        keepPhysical();
    }

    /** Admits that the wear is off by about this much, and that the rate and the gains which led there are in doubt. */
    void admitError(double errorMm) {
        belief.widen(Slots.WEAR, square(10 * errorMm));
        belief.widen(Slots.RATE, square(growth.rateScatter()));
        belief.widenTogether(
                slots.gain(0), slots.channels(), square(profile.variation().gainCommon()));
    }

    private void keepPhysical() {
        belief.clamp(Slots.WEAR, 0, Measurement.LARGEST_MM);
        belief.clamp(Slots.RUN_IN, 0, Measurement.LARGEST_MM);
        belief.clamp(Slots.RATE, -LARGEST_LOG_RATE, LARGEST_LOG_RATE);
        for (int c = 0; c < slots.channels(); c++) {
            belief.clamp(slots.gain(c), -2, 2);
        }
    }

    public int unknowns() {
        return slots.size();
    }

    public double wearMm() {
        return belief.mean(Slots.WEAR);
    }

    public double wearVariance() {
        return Math.max(0, belief.covariance(Slots.WEAR, Slots.WEAR));
    }

    public boolean hasCut() {
        return cuttingSeconds > 0;
    }

    /**
     * @param wearMm the wear to start from
     * @param readingVariance that of a reading which is supposed to have confirmed this wear; infinite for none
     */
    Forecast forecast(double wearMm, double readingVariance, double limitMm) {
        Gaussian start = belief.first(Slots.HARDNESS);
        start.setMean(Slots.WEAR, wearMm);
        start.correct(0, start.project(WEAR_ONLY, ONE) + readingVariance);
        Forecast own = new LifeForecast(growth, start, growth.rate().typical() / 60 * meanSeverity, limitMm);
        return score -> own.secondsAt(profile.intervalFactor() * score);
    }

    /** The belief in wear, run-in and rate, and the transition that led to it, for smoothing a finished life. */
    public record Snapshot(SimpleMatrix mean, SimpleMatrix covariance, SimpleMatrix transition) {}

    public Snapshot snapshot() {
        SimpleMatrix mean = new SimpleMatrix(3, 1);
        SimpleMatrix covariance = new SimpleMatrix(3, 3);
        for (int i = 0; i < 3; i++) {
            mean.set(i, belief.mean(i));
            for (int j = 0; j < 3; j++) {
                covariance.set(i, j, belief.covariance(i, j));
            }
        }
        return new Snapshot(mean, covariance, step.transition());
    }

    void save(StateWriter out) {
        belief.save(out);
        signals.save(out);
        out.putDouble(cuttingSeconds)
                .putDouble(secondsInCut)
                .putDouble(lastSeverity)
                .putDouble(meanSeverity);
        out.putDouble(furthestOutside).putFlag(inForeignMaterial);
    }

    static EdgeFilter restore(Profile profile, StateReader in) {
        EdgeFilter filter = new EdgeFilter(
                profile, new Gaussian(new Slots(profile.channels().size()).size()));
        filter.read(in);
        return filter;
    }

    private void read(StateReader in) {
        belief.restore(in);
        signals.restore(in);
        cuttingSeconds = in.getDouble();
        secondsInCut = in.getDouble();
        lastSeverity = in.getDouble();
        meanSeverity = in.getDouble();
        furthestOutside = in.getDouble();
        inForeignMaterial = in.getFlag();
    }

    private static double square(double value) {
        return value * value;
    }
}
