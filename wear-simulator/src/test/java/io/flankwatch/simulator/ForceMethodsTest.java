package io.flankwatch.simulator;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.learn.Accuracy;
import io.flankwatch.core.learn.Learner;
import io.flankwatch.core.learn.Trial;
import io.flankwatch.core.profile.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Methods I to III and the observers, on the papers' own plants. */
class ForceMethodsTest {
    private static final double[] LEVELS = {0.1, 0.9, 0.4, 1, 0, 0.7, 0.2, 0.8, 0.3, 0.6};

    private static double steps(double minutes) {
        return LEVELS[(int) minutes];
    }

    private static Conditions papersCut(double minutes) {
        return new Conditions(200, 0.25, 3, "");
    }

    private static Setup by(String method) {
        return Setup.of(null).withMethod(method);
    }

    private static double worst(List<Trial.Check> checks) {
        return checks.stream()
                .mapToDouble(check -> Math.abs(check.errorMm()))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"1, 1200, 0.05", "2, 500, 0.04", "3, 2800, 0.06"})
    void aStepMethodCalibratesByOptionsByAProfileOrByTwoMeasurements(int number, double gain, double papersWorstMm) {
        String method = "method-" + number;
        List<KnownLife> lives = IntStream.range(0, 21)
                .mapToObj(seed -> PaperRuns.ofMethod(number, seed, ForceMethodsTest::steps))
                .toList();
        Profile profile = Learner.learn(IntStream.range(50, 53)
                .mapToObj(
                        seed -> new RigLife(PaperRuns.ofMethod(number, seed, ForceMethodsTest::steps), null).recorded())
                .toList());
        assertThat(profile.constants(method).values().get("gain").get(0)).isCloseTo(gain, withinPercentage(20));
        List<Function<KnownLife, List<Trial.Check>>> ways = List.of(
                life -> Figures.checks(
                        life, life.estimates(by(method).withGain(gain).withInitialWear(0.04)), 0.45),
                life -> Figures.checks(life, life.estimates(Setup.of(profile).withMethod(method)), 0.45),
                life -> Figures.checks(life, life.estimates(by(method), life.truthAt(0.28), life.truthAt(0.7)), 0.75));
        for (Function<KnownLife, List<Trial.Check>> way : ways) {
            assertThat(lives.stream()
                            .map(way)
                            .map(ForceMethodsTest::worst)
                            .sorted()
                            .toList()
                            .get(10))
                    .isLessThan(papersWorstMm);
            assertThat(Accuracy.of(lives.stream().map(way).flatMap(List::stream).toList())
                            .coverage())
                    .isGreaterThan(0.8);
        }
        assertThat(lives.get(0).estimates(by(method))).allMatch(estimate -> estimate.state() == ToolState.UNCALIBRATED);
    }

    @Test
    void methodTwoWaitsForItsExponentAndThenCountsTheEarlierSegments() {
        KnownLife life = PaperRuns.ofMethod(2, 1, minutes -> minutes < 5 ? 0.5 : steps(minutes));
        List<Estimate> estimates = life.estimates(by("method-2").withGain(500).withInitialWear(0.04));
        assertThat(KnownLife.at(estimates, 290_000).wearMm()).isNull();
        assertThat(KnownLife.at(estimates, 290_000).note()).contains("waits for steps");
        // The last five minutes alone add 0.19 mm.
        Interval end = KnownLife.at(estimates, 600_000).wearMm();
        assertThat(0.39).isBetween(end.low(), end.high());
        assertThat(end.low()).isGreaterThan(0.04 + 0.19);
    }

    @ParameterizedTest
    @CsvSource({
        "method-2, 2, 0.1, taper",
        "method-2, 2, 2, taper",
        "method-3, 3, 1, taper",
        "method-1, 2, 0.5, depth changes",
        "method-2, 3, 0.5, feed changes"
    })
    void outsideItsAssumptionsAStepMethodSaysSoAndGivesNoNumber(
            String method, int plant, double perMinute, String reason) {
        KnownLife life = PaperRuns.ofMethod(plant, 1, minutes -> Math.abs(perMinute * minutes % 2 - 1));
        assertThat(life.estimates(by(method).withGain(500).withInitialWear(0.04)).stream()
                        .filter(estimate -> estimate.timeMs() > 90_000))
                .isNotEmpty()
                .allMatch(
                        estimate -> estimate.wearMm() == null && estimate.note().contains(reason));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25})
    void theObserverConvergesFromAWrongStart(double startMm) {
        KnownLife life = PaperRuns.ofObserver(1, 1, 1, 1, 1, ForceMethodsTest::papersCut);
        List<Estimate> estimates = life.estimates(by("observer").withInitialWear(startMm));
        assertThat(worst(Figures.checks(life, estimates, 0.06))).isLessThan(0.012);
        Estimate midway = KnownLife.at(estimates, 900_000);
        assertThat(midway.note()).contains("published parameters");
        assertThat(midway.remainingSeconds().value()).isCloseTo(28.34 * 60 - 900, withinPercentage(20));
    }

    @Test
    void theObserverFollowsStepsInSpeedAndDepth() {
        KnownLife life = PaperRuns.ofObserver(
                1,
                1,
                1,
                1,
                1,
                minutes ->
                        (int) minutes % 2 == 0 ? new Conditions(160, 0.25, 3, "") : new Conditions(260, 0.25, 1.5, ""));
        assertThat(Accuracy.of(Figures.checks(life, life.estimates(by("observer")), 0.06))
                        .rmsErrorMm())
                .isLessThan(0.008);
    }

    @Test
    void theObserverSaysSoWhenItsGainsOrItsParametersDoNotSuit() {
        List<Estimate> slow = PaperRuns.ofObserver(1, 1, 1, 1, 1, ForceMethodsTest::papersCut)
                .estimates(Setup.of(ProfileOf.method("observer", Map.of("omega_n", 2.0))));
        assertThat(slow.subList(1, slow.size()))
                .allMatch(
                        estimate -> estimate.wearMm() == null && estimate.note().contains("unstable"));
        Estimate softer = PaperRuns.ofObserver(1, 1, 1, 0.6, 1, ForceMethodsTest::papersCut)
                .estimates(by("observer"))
                .get(20);
        assertThat(softer.wearMm()).isNull();
        assertThat(softer.note()).contains("does not fit");
    }

    /** All sixteen ways for four parameters to be 30% off. Readings have a noise of 0.005 mm. No estimate counts as 0. */
    @Test
    void theAdaptiveObserverHasUnderHalfTheErrorOfTheFixedOneOnAWrongPlant() {
        Random random = new Random(11);
        double largest = 0;
        List<Trial.Check> adaptive = new ArrayList<>();
        List<Trial.Check> fixed = new ArrayList<>();
        for (int signs = 0; signs < 16; signs++) {
            int bits = signs;
            double[] off = IntStream.range(0, 4)
                    .mapToDouble(bit -> ((bits >> bit) & 1) == 0 ? 0.7 : 1.3)
                    .toArray();
            KnownLife life = PaperRuns.ofObserver(signs, off[0], off[1], off[2], off[3], ForceMethodsTest::papersCut);
            Measurement[] readings = life.truth().stream()
                    .filter(known -> known.timeMs() % 300_000 == 0)
                    .map(known -> new Measurement(
                            known.id(),
                            known.timeMs(),
                            known.wearMm() + 0.005 * random.nextGaussian(),
                            0.005,
                            Double.NaN))
                    .toArray(Measurement[]::new);
            List<Trial.Check> own = Figures.checks(life, life.estimates(by("adaptive-observer"), readings), 0.01);
            largest = Math.max(largest, Accuracy.of(own).meanErrorMm());
            adaptive.addAll(own);
            List<Estimate> estimates = life.estimates(by("observer"), readings);
            own.forEach(check -> fixed.add(new Trial.Check(
                    check.reading(),
                    requireNonNullElse(
                            KnownLife.at(estimates, check.reading().timeMs()).wearMm(), new Interval(0, 0, 0)))));
        }
        Figures.print("adaptive observer, worst plant", largest);
        assertThat(Figures.print("adaptive observer", Accuracy.of(adaptive).meanErrorMm()))
                .isLessThan(0.02)
                .isLessThan(Figures.print(
                                "fixed observer with the same readings",
                                Accuracy.of(fixed).meanErrorMm())
                        / 2);
        assertThat(Figures.print("coverage", Accuracy.of(adaptive).coverage())).isGreaterThan(0.8);
    }

    @Test
    void learningFindsTheObserversParameters() {
        Profile profile = Learner.learn(IntStream.range(0, 2)
                .mapToObj(seed -> new RigLife(
                                PaperRuns.ofObserver(seed, 1, 1.5, 0.8, 1.4, ForceMethodsTest::papersCut), null)
                        .recorded())
                .toList());
        assertThat(profile.constants("observer").values().get("k8").get(0)).isCloseTo(700, withinPercentage(10));
        KnownLife life = PaperRuns.ofObserver(5, 1, 1.5, 0.8, 1.4, ForceMethodsTest::papersCut);
        assertThat(Accuracy.of(Figures.checks(
                                life, life.estimates(Setup.of(profile).withMethod("observer")), 0.05))
                        .meanErrorMm())
                .isLessThan(0.006);
    }
}
