package io.flankwatch.core.tracking;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Writes each parameter as a sum of known functions of time, and finds their constant weights by least squares. */
public final class BasisTracker {
    private final List<List<DoubleUnaryOperator>> bases;
    private final Tracker weights;

    /** Takes the functions of each parameter. */
    public BasisTracker(List<List<DoubleUnaryOperator>> bases, double startVariance) {
        this.bases = List.copyOf(bases);
        weights = Tracker.vague(bases.stream().mapToInt(List::size).sum(), startVariance);
    }

    public void observe(double time, double[] regressors, double value) {
        weights.observe(expand(time, regressors), value, 1);
    }

    public double get(int index, double time) {
        double[] unit = new double[bases.size()];
        unit[index] = 1;
        return weights.predict(expand(time, unit));
    }

    private double[] expand(double time, double[] regressors) {
        return IntStream.range(0, bases.size())
                .boxed()
                .flatMapToDouble(
                        i -> bases.get(i).stream().mapToDouble(basis -> regressors[i] * basis.applyAsDouble(time)))
                .toArray();
    }
}
