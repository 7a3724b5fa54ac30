package io.flankwatch.core.index;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.estimate.Objection;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.estimate.WearMethod;
import io.flankwatch.core.estimate.WornStretch;
import io.flankwatch.core.profile.Constant;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;

/** A method that is a {@link WearIndex} and a straight line from it to millimetres. */
public abstract class IndexMethod implements WearMethod {
    static final Constant GAIN =
            new Constant("gain", Double.NaN, -1e15, 1e15, "C: the method's index for each mm of wear");
    static final Constant GAIN_SCATTER = new Constant("gain_scatter", 0.1, 0, 10, "from edge to edge");
    static final Constant INITIAL = new Constant("initial_mm", Double.NaN, -5, 5, "W0: the wear at an index of 0");
    static final Constant SCATTER = new Constant("scatter_mm", 0.01, 1e-4, 5, "of the wear about that line");

    /** A line is learnt only if it explains this share of the wear's variance, from this many points. */
    private static final double LEAST_FIT = 0.1;

    private static final int FEWEST_POINTS = 8;

    /** Stands in for the scatter of the gain while there are few lives to show it. */
    private static final double USUAL_GAIN_SCATTER = 0.2;

    private final String id;
    private final List<Constant> constants;

    protected IndexMethod(String id, Constant... own) {
        this.id = id;
        constants = Stream.concat(Stream.of(GAIN, GAIN_SCATTER, INITIAL, SCATTER), Stream.of(own))
                .toList();
    }

    /** The index of a new edge. */
    protected abstract WearIndex index(Profile profile, Constants given);

    @Override
    public String id() {
        return id;
    }

    @Override
    public List<Constant> constants() {
        return constants;
    }

    @Override
    public WearEstimator start(Setup setup) {
        return estimator(setup);
    }

    @Override
    public WearEstimator restore(Setup setup, byte[] saved) {
        return estimator(setup).restore(saved);
    }

    private IndexEstimator estimator(Setup setup) {
        return new IndexEstimator(index(requireNonNullElse(setup.profile(), Profile.BLANK), setup.constants()), setup);
    }

    /** Regresses the wear on the index, over the stretches for which the method would have given a number. */
    @Override
    public Constants learn(Profile profile, Constants given, List<List<WornStretch>> lives) {
        List<List<double[]>> points = lives.stream()
                .map(life -> points(index(profile, given), life))
                .filter(life -> !life.isEmpty())
                .toList();
        SimpleRegression all = regression(points.stream().flatMap(List::stream).toList());
        double scale = all.getSlope();
        if (all.getN() < FEWEST_POINTS
                || !(all.getRSquare() > LEAST_FIT)
                || (scale < 0 && !index(profile, given).mayFall())) {
            return given;
        }
        double spread = USUAL_GAIN_SCATTER * USUAL_GAIN_SCATTER;
        int count = 1;
        for (List<double[]> life : points) {
            SimpleRegression own = regression(life);
            if (points.size() > 1 && own.getRSquare() > 0.5) {
                spread += Math.min(1, Math.pow(own.getSlope() / scale - 1, 2));
                count++;
            }
        }
        return given.withNearest(GAIN, 1 / scale)
                .withNearest(INITIAL, all.getIntercept())
                .withNearest(GAIN_SCATTER, Math.sqrt(spread / count))
                .withNearest(SCATTER, Math.sqrt(all.getMeanSquareError()));
    }

    private static List<double[]> points(WearIndex index, List<WornStretch> life) {
        List<double[]> points = new ArrayList<>();
        Objection objection = new Objection();
        double seconds = 0;
        for (WornStretch worn : life) {
            seconds += worn.elapsedSeconds();
            if (index.lacks(worn.stretch()).isEmpty()) {
                objection.judged(worn.stretch(), index.add(worn.stretch(), seconds));
                IndexValue value = index.value();
                if (objection.text().isEmpty() && value.reliable() && value.exists() && !Double.isNaN(worn.wearMm())) {
                    points.add(new double[] {value.value(), worn.wearMm()});
                }
            }
        }
        return points;
    }

    private static SimpleRegression regression(List<double[]> points) {
        SimpleRegression regression = new SimpleRegression();
        points.forEach(point -> regression.addData(point[0], point[1]));
        return regression;
    }
}
