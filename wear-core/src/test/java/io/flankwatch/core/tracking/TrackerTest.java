package io.flankwatch.core.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples in Ulsoy and Koren's report, with the variances of its Table 1, averaged over 200 seeded runs. */
class TrackerTest {
    private static final double NOISE = 0.01;
    private static final double[] DRIFT = {0.0007, 0.007};

    private static double ramp(double k) {
        return 2 + 0.01 * k;
    }

    private static double jump(double k) {
        return k > 0 && (int) ((k - 1) / 20) % 2 == 1 ? 3 : 2;
    }

    /** Takes step k's regressors (−y, z) and output, and returns its estimate of b. */
    private interface Method {
        double next(int k, double[] regressors, double y);
    }

    private record Score(double rmsError, double last) {}

    private static Score score(DoubleUnaryOperator b, Supplier<Method> fresh) {
        double squares = 0;
        double last = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Method method = fresh.get();
            double y = 0;
            for (int k = 1; k <= 100; k++) {
                double[] regressors = {-y, random.nextGaussian()};
                y = (-0.8 + Math.sqrt(DRIFT[0]) * random.nextGaussian()) * y
                        + (b.applyAsDouble(k) + Math.sqrt(DRIFT[1]) * random.nextGaussian()) * regressors[1]
                        + Math.sqrt(NOISE) * random.nextGaussian();
                double estimate = method.next(k, regressors, y);
                squares += k > 50 ? Math.pow(estimate - b.applyAsDouble(k), 2) : 0;
                last += k == 100 ? estimate : 0;
            }
        }
        return new Score(Math.sqrt(squares / 200 / 50), last / 200);
    }

    private static Method leastSquares(BiConsumer<Integer, Tracker> between) {
        Tracker tracker = Tracker.vague(2, 10);
        return (k, regressors, y) -> {
            between.accept(k, tracker);
            tracker.observe(regressors, y, 1);
            return tracker.get(1);
        };
    }

    private static Method basis(DoubleUnaryOperator second) {
        BasisTracker tracker = new BasisTracker(List.of(List.of(k -> 1), List.of(k -> 1, second)), 10);
        return (k, regressors, y) -> {
            tracker.observe(k, regressors, y);
            return tracker.get(1, k);
        };
    }

    /** The state is a, and then those whose weighted sum is b. */
    private static Method kalman(double[][] transition, double[] variances, double... weights) {
        Tracker tracker = Tracker.vague(transition.length, 10);
        return (k, regressors, y) -> {
            tracker.evolve(transition, new double[transition.length], variances);
            double[] row = DoubleStream.of(weights)
                    .map(weight -> weight * regressors[1])
                    .toArray();
            row[0] = regressors[0];
            tracker.observe(row, y, NOISE);
            return tracker.predict(weights);
        };
    }

    @Test
    void onTheRampPlainLeastSquaresLagsAndAModelOfTheVariationIsBest() {
        Score plain = score(TrackerTest::ramp, () -> leastSquares((k, tracker) -> {}));
        Score modified = score(TrackerTest::ramp, () -> leastSquares((k, tracker) -> tracker.drift(DRIFT)));
        Score forgetting = score(TrackerTest::ramp, () -> leastSquares((k, tracker) -> tracker.forget(0.95)));
        Score reset = score(
                TrackerTest::ramp,
                () -> leastSquares((k, tracker) -> {
                    if (k % 25 == 10) {
                        tracker.resetCovariance();
                    }
                }));
        Score kalman = score(
                TrackerTest::ramp,
                () -> kalman(
                        new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 1, 1}},
                        new double[] {DRIFT[0], 0, DRIFT[1]},
                        0,
                        0,
                        1));
        Score basis = score(TrackerTest::ramp, () -> basis(k -> k));

        assertThat(plain.last()).isCloseTo(2.5, within(0.05));
        assertThat(List.of(kalman, basis))
                .allSatisfy(score -> assertThat(score.last()).isCloseTo(3, within(0.03)));
        assertThat(List.of(modified, forgetting, reset))
                .allSatisfy(score -> assertThat(score.rmsError())
                        .isBetween(Math.max(kalman.rmsError(), basis.rmsError()), plain.rmsError() / 1.5));
    }

    @Test
    void theAdaptiveObserverLearnsTheRampsSlope() {
        List<DriftObserver> observers = new ArrayList<>();
        Function<Double, Supplier<Method>> observer = stepVariance -> () -> {
            DriftObserver one =
                    new DriftObserver(new double[] {0.8, 2}, new double[] {0.035, 0.1}, new double[] {0, stepVariance});
            observers.add(one);
            return (k, regressors, y) -> {
                one.observe(regressors, y);
                return one.get(1) - one.step(1);
            };
        };
        Score adaptive = score(TrackerTest::ramp, observer.apply(1e-3));
        assertThat(observers.stream().mapToDouble(one -> one.step(1)).average().orElseThrow())
                .isCloseTo(0.01, within(0.002));
        assertThat(adaptive.rmsError())
                .isLessThan(score(TrackerTest::ramp, observer.apply(0.0)).rmsError() / 1.5);
    }

    @Test
    void onTheJumpsAKnownPeriodBeatsPlainLeastSquares() {
        double cos = Math.cos(Math.PI / 20);
        double sin = Math.sin(Math.PI / 20);
        double[][] turning = {{1, 0, 0, 0}, {0, cos, sin, 0}, {0, -sin, cos, 0}, {0, 0, 0, 1}};
        double plain =
                score(TrackerTest::jump, () -> leastSquares((k, tracker) -> {})).rmsError();
        assertThat(plain).isCloseTo(0.5, within(0.05));
        assertThat(score(TrackerTest::jump, () -> kalman(turning, new double[] {DRIFT[0], 0, 0, DRIFT[1]}, 0, 1, 0, 1))
                        .rmsError())
                .isLessThan(0.6 * plain);
        // One term of a square wave's Fourier series leaves 0.5·√(1 − 8/π²).
        assertThat(score(TrackerTest::jump, () -> basis(k -> Math.sin(Math.PI * k / 20)))
                        .rmsError())
                .isCloseTo(0.218, within(0.03));
    }

    @Test
    void recursiveLeastSquaresEqualsTheBatchSolution() {
        Random random = new Random(8);
        SimpleMatrix rows = SimpleMatrix.random_DDRM(40, 4, -1, 1, random);
        SimpleMatrix values = SimpleMatrix.random_DDRM(40, 1, -1, 1, random);
        Tracker tracker = Tracker.vague(4, 1e7);
        IntStream.range(0, 40).forEach(i -> tracker.observe(rows.getRow(i).toArray2()[0], values.get(i), 1));
        IntStream.range(0, 4)
                .forEach(i ->
                        assertThat(tracker.get(i)).isCloseTo(rows.solve(values).get(i), within(1e-6)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMillionStepsOfConstantInputDoNotWindUp(boolean forgetting) {
        Random random = new Random(9);
        Tracker tracker = Tracker.vague(2, 10);
        for (int step = 0; step < 1_000_040; step++) {
            if (forgetting) {
                tracker.forget(0.95);
            } else {
                tracker.drift(0.01, 0.01);
            }
            double x = step < 1_000_000 ? 2 : random.nextGaussian();
            tracker.observe(new double[] {1, x}, 1 + 3 * x + 0.1 * random.nextGaussian(), 0.01);
            if (step == 999_999) {
                assertThat(tracker.variance(0) + tracker.variance(1)).isLessThanOrEqualTo(20);
                assertThat(tracker.predict(1, 2)).isCloseTo(7, within(0.3));
            }
        }
        assertThat(tracker.get(1)).isCloseTo(3, within(0.3));
    }
}
