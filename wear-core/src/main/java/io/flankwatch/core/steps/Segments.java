package io.flankwatch.core.steps;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.tracking.Tracker;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Cuts the force into segments, and fits each by recursive least squares. The paper filters its samples and skips those
 * just after a step; here the stretches have done both. Each cut begins a segment, since parts differ in hardness.
 */
final class Segments {
    private static final double LIKE_SHARE = 0.01;

    /** The gate: a line through fewer stretches than this has no slope worth using. */
    private static final int FEWEST_POINTS = 3;

    /** The share by which a one-second mean is supposed to be off, with the weight of two residuals. */
    private static final double USUAL_NOISE = 0.01;

    private static final double WILD_SIGMAS = 8;

    private final Varied varied;
    private final String channel;
    private final StepWatch watch;

    /** The force over its first level against minutes, for a noise variance of 1 in a second. */
    private Tracker line = newLine();

    private Conditions conditions = Conditions.UNKNOWN;
    private int points;
    private boolean lastWasWild;
    private double firstLevel;
    private double seconds;
    private double residualSquares = 2 * USUAL_NOISE * USUAL_NOISE;
    private double residuals = 2;

    Segments(Varied varied, String channel) {
        this.varied = varied;
        this.channel = channel;
        watch = new StepWatch(varied);
    }

    private static Tracker newLine() {
        return Tracker.vague(2, 1e7);
    }

    String lacks(Stretch stretch) {
        if (!(stretch.level(channel) > 0)) {
            return channel;
        }
        return varied == Varied.SPEED || varied.of(stretch.conditions()) > 0 ? "" : "the " + varied.word();
    }

    /** Takes a stretch, hands on a segment that it ends, and returns an objection or an empty text. */
    String add(Stretch stretch, Consumer<Segment> finished) {
        String objection = watch.check(stretch);
        double[] at = {1, (seconds + stretch.cuttingSeconds() - stretch.steadySeconds() / 2) / 60};
        double level = stretch.level(channel);
        double weight = Math.max(stretch.steadySeconds(), Framer.FRAME_SECONDS);
        boolean wild = points > 0
                && Math.abs(level / firstLevel - (points == 1 ? 1 : line.predict(at)))
                        > Math.max(
                                0.05,
                                WILD_SIGMAS
                                        * Math.sqrt(noiseVariance()
                                                * ((points == 1 ? 0 : line.varianceOf(at)) + 2 / weight)));
        if (!objection.isEmpty()
                || stretch.startsCut()
                || stretch.conditions().differsFrom(conditions, LIKE_SHARE)
                || (wild && lastWasWild)) {
            open().ifPresent(finished);
            line = newLine();
            points = 0;
            seconds = 0;
            wild = false;
        }
        lastWasWild = wild;
        if (objection.isEmpty()) {
            seconds += stretch.cuttingSeconds();
            if (!wild) {
                fit(stretch, level, weight);
            }
        }
        return objection;
    }

    private void fit(Stretch stretch, double level, double weight) {
        if (points == 0) {
            conditions = stretch.conditions();
            firstLevel = level;
        }
        Tracker.Innovation told = line.observe(
                new double[] {1, (seconds - stretch.steadySeconds() / 2) / 60}, level / firstLevel, 1 / weight);
        if (points >= 2) {
            residualSquares += told.error() * told.error() / told.variance();
            residuals++;
        }
        points = Math.min(points + 1, FEWEST_POINTS);
    }

    private double noiseVariance() {
        return residualSquares / residuals;
    }

    /** The segment that is being cut, once it has passed the gate. */
    Optional<Segment> open() {
        if (points < FEWEST_POINTS) {
            return Optional.empty();
        }
        double minutes = seconds / 60;
        double variance = noiseVariance() * firstLevel * firstLevel;
        double b = varied.of(conditions);
        return Optional.of(new Segment(
                b > 0 ? b : 1,
                seconds,
                firstLevel * line.get(0),
                firstLevel * line.get(1) * minutes,
                variance * line.variance(0),
                variance * line.varianceOf(1, minutes),
                variance * line.varianceOf(0, minutes)));
    }

    void save(StateWriter out) {
        out.putConditions(conditions)
                .putCount(points)
                .putFlag(lastWasWild)
                .putDoubles(firstLevel, seconds, residualSquares, residuals);
        line.save(out);
        watch.save(out);
    }

    void restore(StateReader in) {
        conditions = in.getConditions();
        points = in.getCount();
        lastWasWild = in.getFlag();
        firstLevel = in.getDouble();
        seconds = in.getDouble();
        residualSquares = in.getDouble();
        residuals = in.getDouble();
        line.restore(in);
        watch.restore(in);
    }
}
