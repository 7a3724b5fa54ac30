package io.flankwatch.simulator;

import static io.flankwatch.simulator.RigLife.cut;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.feed.FeedCurrentMethod;
import io.flankwatch.core.learn.Accuracy;
import io.flankwatch.core.learn.Learner;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.core.learn.Trial;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.profile.Constants;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

/** The methods for crater wear, feed current and power, each on the plant that it is meant for. */
class SensorMethodsTest {
    private static final List<Rig.Cut> MILLING = List.of(
            cut(120, 0.1, 3.5, 0, 12),
            cut(180, 0.2, 2, 0, 12),
            cut(150, 0.25, 1.5, 0, 12),
            cut(200, 0.12, 1, 0, 12),
            cut(110, 0.18, 2.5, 0, 12));
    private static final List<Rig.Cut> FEEDING = List.of(cut(180, 0.2, 2, 190, 16), cut(220, 0.12, 1.2, 110, 14));

    private static Setup by(String method, Profile profile) {
        return Setup.of(profile).withMethod(method);
    }

    private static Profile learn(IntFunction<RigLife> life) {
        return Learner.learn(
                IntStream.range(100, 104).mapToObj(life).map(RigLife::recorded).toList());
    }

    @Test
    void theWeightedSumHasUnderAThirdOfASingleComponentsErrorUnderCraterWear() {
        List<Trial.Check> weighted = new ArrayList<>();
        Map<String, List<Double>> single = new HashMap<>();
        Profile insert = ProfileOf.method("clearance", Map.of("nose_radius_mm", 1.2, "nose_wear_ratio", 0.6));
        for (int seed = 0; seed < 10; seed++) {
            KnownLife life = RigLife.of(
                            seed, List.of(cut(200, 0.2, 2.5, 0, 30)), new CrateringInsert(1.2, 0.6, 0.3), 1200)
                    .known();
            weighted.addAll(Figures.checks(
                    life,
                    life.estimates(
                            Setup.of(insert).withGain(CrateringInsert.PRESSURE).withInitialWear(0.024)),
                    0));
            // Each single component is given its true gain, from the same life without a crater.
            KnownLife plain = RigLife.of(
                            seed, List.of(cut(200, 0.2, 2.5, 0, 30)), new CrateringInsert(1.2, 0.6, 0), 1200)
                    .known();
            for (String channel : List.of("force_cutting_n", "force_feed_n", "force_radial_n")) {
                SimpleRegression line = new SimpleRegression();
                plain.truth().forEach(known -> line.addData(known.wearMm(), level(plain, known, channel)));
                life.truth()
                        .forEach(known -> single.computeIfAbsent(channel, any -> new ArrayList<>())
                                .add(Math.abs((level(life, known, channel) - line.getIntercept()) / line.getSlope()
                                        - known.wearMm())));
            }
        }
        double best = single.values().stream()
                .mapToDouble(errors ->
                        errors.stream().mapToDouble(error -> error).average().orElseThrow())
                .min()
                .orElseThrow();
        assertThat(Figures.print("clearance", Accuracy.of(weighted).meanErrorMm()))
                .isLessThan(Figures.print("best single component", best) / 3);
        assertThat(Accuracy.of(weighted).coverage()).isGreaterThan(0.8);
    }

    private static double level(KnownLife life, Measurement at, String channel) {
        return life.stretches().stream()
                .filter(one -> one.timeMs() <= at.timeMs() && one.level(channel) > 0)
                .reduce((a, b) -> b)
                .orElseThrow()
                .level(channel);
    }

    @Test
    void evenWearLeavesTheWeightedSumNoSignal() {
        KnownLife life = RigLife.of(1, List.of(cut(200, 0.2, 2.5, 0, 30)), new CrateringInsert(0.8, 1, 0), 600)
                .known();
        Estimate last = KnownLife.at(
                life.estimates(Setup.of(ProfileOf.method("clearance", Map.of("nose_wear_ratio", 1.0)))
                        .withGain(900)),
                Long.MAX_VALUE);
        assertThat(last.wearMm()).isNull();
        assertThat(last.note()).contains("along the chip flow");
    }

    @Test
    void theFeedForceIsWithinATenthUnderUnseenConditions() {
        List<Rig.Cut> grid = new ArrayList<>();
        for (double depth : new double[] {0.8, 1.6, 2.4, 3.2}) {
            DoubleStream.of(60, 120, 180, 240, 300)
                    .forEach(speed -> grid.add(cut(200, 0.1 + speed / 1500, depth, speed, 6)));
        }
        Constants learnt = Learner.learn(List.of(new RecordedLife(
                        "", RigLife.of(1, grid, new FeedDrive(), 400).known().stretches(), List.of())))
                .constants("feed-current");
        assertThat(learnt.values().get("feed_speed_per_hz").get(0))
                .isCloseTo(FeedDrive.SPEED_PER_HERTZ, withinPercentage(0.5));

        List<Rig.Cut> unseen = List.of(
                cut(150, 0.15, 1.1, 85, 8),
                cut(250, 0.3, 2, 265, 8),
                cut(170, 0.12, 2.8, 150, 8),
                cut(210, 0.25, 1.3, 205, 8));
        double[] errors = RigLife.of(2, unseen, new FeedDrive(), 300).known().stretches().stream()
                .filter(stretch -> stretch.level("force_feed_n") > 0)
                .mapToDouble(stretch ->
                        Math.abs(FeedCurrentMethod.force(learnt, stretch) / stretch.level("force_feed_n") - 1))
                .toArray();
        assertThat(errors).hasSizeGreaterThan(40);
        assertThat(Figures.print(
                        "largest error of the feed force",
                        DoubleStream.of(errors).max().orElseThrow()))
                .isLessThan(0.1);
    }

    @Test
    void theAirCuttingCurrentIsTakenOffAtTheSpeedOfTheCut() {
        List<Frame> frames = new ArrayList<>();
        Framer framer = new Framer(List.of("current_feed_a"), frames::add);
        Sample sample = new Sample(1);
        double phase = 0;
        for (int i = 0; i < 24_000; i++) {
            sample.timeSeconds = i / 1000.0;
            double speed = i < 4000 ? 120 : i < 8000 ? 200 : i < 12_000 ? 300 : 75;
            phase += 2 * Math.PI * speed / FeedDrive.SPEED_PER_HERTZ / 1000;
            sample.values[0] = Math.sqrt(2) * (FeedDrive.airAmperes(speed) + (i < 12_000 ? 0 : 1)) * Math.sin(phase)
                    + 0.2 * Math.sin(2.7 * i);
            framer.add(sample);
        }
        Frame cutting = frames.get(40);
        assertThat(cutting.phase()).isEqualTo(Phase.STEADY);
        assertThat(cutting.levels().get(0).value()).isCloseTo(1, within(0.02));
        assertThat(cutting.levels().get(1).value()).isCloseTo(75 / FeedDrive.SPEED_PER_HERTZ, within(0.05));
    }

    @Test
    void theOnsetOfAcceleratedWearIsFoundFromTheCurrentAlone() {
        List<String> outcomes = IntStream.range(0, 100)
                .parallel()
                .mapToObj(seed -> {
                    RigLife life = RigLife.of(seed, FEEDING, new FeedDrive(), 900);
                    return currentAlone(life.known()).estimates(by("feed-current", null)).stream()
                            .filter(Estimate::accelerating)
                            .findFirst()
                            .map(first -> first.cuttingSeconds() < life.wear().onsetSeconds() ? "early" : "found")
                            .orElse("missed");
                })
                .toList();
        assertThat(Figures.print("onsets found", Collections.frequency(outcomes, "found")))
                .isGreaterThanOrEqualTo(95);
        assertThat(Figures.print("early alarms", Collections.frequency(outcomes, "early")))
                .isLessThanOrEqualTo(2);
    }

    private static KnownLife currentAlone(KnownLife life) {
        return life.withLevels(0, (channel, level) -> channel.startsWith("force") ? Double.NaN : level);
    }

    @Test
    void feedCurrentGivesMillimetresWithAProfile() {
        Setup setup = by("feed-current", learn(seed -> RigLife.of(seed, FEEDING, new FeedDrive(), 600)));
        Accuracy accuracy = Accuracy.of(IntStream.range(0, 5)
                .mapToObj(seed -> currentAlone(
                        RigLife.of(seed, FEEDING, new FeedDrive(), 600).known()))
                .flatMap(life -> Figures.checks(life, life.estimates(setup), 0).stream())
                .toList());
        assertThat(Figures.print("feed-current", accuracy.meanErrorMm())).isLessThan(0.02);
        assertThat(accuracy.coverage()).isGreaterThan(0.8);
    }

    @Test
    void thePowerModelIsWithinTwoHundredthsOnMilling() {
        Setup setup = by("power-model", learn(seed -> RigLife.of(seed, MILLING, new MillPower(), 1500)));
        List<KnownLife> lives = IntStream.range(0, 10)
                .mapToObj(
                        seed -> RigLife.of(seed, MILLING, new MillPower(), 1500).known())
                .toList();
        Accuracy learnt = Accuracy.of(lives.stream()
                .flatMap(life -> Figures.checks(life, life.estimates(setup), 0).stream())
                .toList());
        Accuracy measured = Accuracy.of(lives.stream()
                .flatMap(life -> Figures.checks(
                        life, life.estimates(by("power-model", null), life.truthAt(0.12), life.truthAt(0.7)), 0.72)
                        .stream())
                .toList());
        assertThat(Figures.print("power-model, profile", learnt.meanErrorMm())).isLessThan(0.02);
        assertThat(Figures.print("power-model, two readings", measured.meanErrorMm()))
                .isLessThan(0.03);
        assertThat(List.of(learnt.coverage(), measured.coverage())).allMatch(coverage -> coverage > 0.8);
    }

    @Test
    void thePowerModelSaysSoUnderConstantConditions() {
        KnownLife life =
                RigLife.of(1, MILLING.subList(0, 1), new MillPower(), 600).known();
        List<Estimate> estimates =
                life.estimates(by("power-model", null).withGain(1), life.truthAt(0.2), life.truthAt(0.6));
        assertThat(estimates).allMatch(estimate -> estimate.wearMm() == null);
        assertThat(KnownLife.at(estimates, Long.MAX_VALUE).note()).contains("conditions are constant");
    }

    /** At v = 180 and f = 0.3, v·T^0.25·f^0.3 = 300 gives T = 32.72 min. */
    @Test
    void taylorsLawGivesTheLifeWithNoSensor() {
        Profile taylor =
                ProfileOf.method("time-only", Map.of("taylor_c", 300.0, "taylor_n", 0.25, "taylor_feed_exponent", 0.3));
        Stretch minute =
                new Stretch(60_000, 60, 0, Double.NaN, Double.NaN, true, new Conditions(180, 0.3, 1, ""), Map.of());
        Interval left =
                Replay.of(Setup.of(taylor), List.of(minute), List.of()).get(0).remainingSeconds();
        assertThat(1 + left.value() / 60).isCloseTo(32.72, within(0.1));
        assertThat(left.high()).isGreaterThan(2 * left.low());
    }
}
