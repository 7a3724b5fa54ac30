package io.flankwatch.core.feed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/**
 * A first-order Sugeno system on two inputs, each with five triangular sets that reach to their neighbours' peaks.
 *
 * @param peaks five for the first input, rising, and then five for the second
 * @param rules for each of the 25 pairs of sets, a constant and a slope for each input over its range
 */
record Anfis(List<Double> peaks, List<Double> rules) {
    static final int SETS = 5;
    static final int RULE_NUMBERS = 3 * SETS * SETS;
    private static final int EPOCHS = 15;

    /** Draws each rule towards the plane through all points, so that one with little data does not run wild. */
    private static final double RIDGE = 0.01;

    record Example(double first, double second, double output) {}

    double output(double first, double second) {
        double[] row = row(peaks, first, second);
        return IntStream.range(0, RULE_NUMBERS)
                .mapToDouble(i -> row[i] * rules.get(i))
                .sum();
    }

    /** True if both inputs lie within the learnt range, or beyond it by up to this share of its width. */
    boolean covers(double first, double second, double share) {
        double[] scaled = {scaled(peaks, 0, first), scaled(peaks, 1, second)};
        return DoubleStream.of(scaled).allMatch(value -> value >= -share && value <= 1 + share);
    }

    /** Jang's hybrid learning: least squares for the rules, and gradient descent for the inner peaks, in turn. */
    static Anfis train(List<Example> examples) {
        List<Double> peaks = Stream.concat(evenly(examples, Example::first), evenly(examples, Example::second))
                .toList();
        Anfis best = fitRules(peaks, examples);
        double step = 0.03;
        for (int epoch = 0; epoch < EPOCHS; epoch++) {
            Anfis next = fitRules(best.descend(examples, step), examples);
            if (next.error(examples) < best.error(examples)) {
                best = next;
            } else {
                step /= 2;
            }
        }
        return best;
    }

    /** An input that hardly varied is given a tenth of its size as a range. */
    private static Stream<Double> evenly(List<Example> examples, ToDoubleFunction<Example> input) {
        DoubleSummaryStatistics seen = examples.stream().mapToDouble(input).summaryStatistics();
        double width = Math.max(seen.getMax() - seen.getMin(), 0.1 * Math.abs(seen.getMax()) + 1e-9);
        return IntStream.range(0, SETS)
                .mapToObj(i -> (seen.getMax() + seen.getMin()) / 2 + width * (i / (SETS - 1.0) - 0.5));
    }

    private List<Double> descend(List<Example> examples, double step) {
        double here = error(examples);
        double[] gradient = new double[2 * SETS];
        for (int i = 0; i < gradient.length; i++) {
            if (i % SETS != 0 && i % SETS != SETS - 1) {
                List<Double> moved = new ArrayList<>(peaks);
                moved.set(i, peaks.get(i) + 1e-4 * width(peaks, i / SETS));
                gradient[i] = new Anfis(moved, rules).error(examples) - here;
            }
        }
        double length =
                Math.sqrt(DoubleStream.of(gradient).map(slope -> slope * slope).sum());
        List<Double> moved = new ArrayList<>(peaks);
        for (int i = 0; i < gradient.length; i++) {
            if (gradient[i] != 0) {
                double width = width(peaks, i / SETS);
                double wanted = peaks.get(i) - step * width * gradient[i] / length;
                moved.set(
                        i,
                        Math.max(moved.get(i - 1) + 0.05 * width, Math.min(wanted, peaks.get(i + 1) - 0.05 * width)));
            }
        }
        return moved;
    }

    private double error(List<Example> examples) {
        return examples.stream()
                .mapToDouble(one -> Math.pow(output(one.first(), one.second()) - one.output(), 2))
                .sum();
    }

    private static Anfis fitRules(List<Double> peaks, List<Example> examples) {
        SimpleMatrix outputs =
                new SimpleMatrix(examples.stream().mapToDouble(Example::output).toArray());
        SimpleMatrix linear = new SimpleMatrix(examples.stream()
                .map(one -> new double[] {1, scaled(peaks, 0, one.first()), scaled(peaks, 1, one.second())})
                .toArray(double[][]::new));
        SimpleMatrix plane = ridge(linear, outputs);
        SimpleMatrix rows = new SimpleMatrix(examples.stream()
                .map(one -> row(peaks, one.first(), one.second()))
                .toArray(double[][]::new));
        SimpleMatrix departures = ridge(rows, outputs.minus(linear.mult(plane)));
        return new Anfis(
                peaks,
                IntStream.range(0, RULE_NUMBERS)
                        .mapToObj(i -> plane.get(i % 3) + departures.get(i))
                        .toList());
    }

    /** x = (AᵀA + λ·I)⁻¹·Aᵀ·y. */
    private static SimpleMatrix ridge(SimpleMatrix a, SimpleMatrix y) {
        return a.transpose()
                .mult(a)
                .plus(SimpleMatrix.identity(a.getNumCols()).scale(RIDGE))
                .solve(a.transpose().mult(y));
    }

    /** Each rule's firing strength times (1, x, y). The strengths add up to one. */
    private static double[] row(List<Double> peaks, double first, double second) {
        double[] a = memberships(peaks.subList(0, SETS), first);
        double[] b = memberships(peaks.subList(SETS, 2 * SETS), second);
        double[] inputs = {1, scaled(peaks, 0, first), scaled(peaks, 1, second)};
        double[] row = new double[RULE_NUMBERS];
        Arrays.setAll(row, i -> a[i / 3 / SETS] * b[i / 3 % SETS] * inputs[i % 3]);
        return row;
    }

    private static double[] memberships(List<Double> peaks, double value) {
        int below = 0;
        while (below < SETS - 2 && value > peaks.get(below + 1)) {
            below++;
        }
        double[] degrees = new double[SETS];
        degrees[below + 1] =
                Math.max(0, Math.min((value - peaks.get(below)) / (peaks.get(below + 1) - peaks.get(below)), 1));
        degrees[below] = 1 - degrees[below + 1];
        return degrees;
    }

    private static double scaled(List<Double> peaks, int input, double value) {
        return (value - peaks.get(input * SETS)) / width(peaks, input);
    }

    private static double width(List<Double> peaks, int input) {
        return peaks.get(input * SETS + SETS - 1) - peaks.get(input * SETS);
    }
}
