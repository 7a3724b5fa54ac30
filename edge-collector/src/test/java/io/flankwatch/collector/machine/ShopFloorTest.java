package io.flankwatch.collector.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.learn.Learner;
import io.flankwatch.core.learn.RecordedLife;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Level;
import io.flankwatch.core.signal.Quality;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong on a real lathe, from the control's values to the estimate. */
class ShopFloorTest {
    private static final Setup NO_PROFILE = Setup.of(null);

    private static <T> T last(List<T> all) {
        return all.get(all.size() - 1);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a cut, ACTIVE, OFF, 200, 20",
        "a dwell, ACTIVE, OFF, 0, 0",
        "a dry run, ACTIVE, ON, 200, 0",
        "a rapid move, ACTIVE, OFF, 9000, 0",
        "a feed hold, FEED_HOLD, OFF, 200, 0",
        "a move by hand, READY, OFF, 200, 0"
    })
    void onlyACutWearsTheEdgeWhateverTheLoadsSay(
            String what, String execution, String dryRun, int feed, double seconds) {
        Shift lathe = Shift.idling("", "dry_run", "OFF")
                .set("execution", execution, "dry_run", dryRun, "feed_mm_min", feed, "load_spindle", 40, "load_z", 70)
                .pass(20)
                .set("feed_mm_min", 0)
                .pass(2);
        assertThat(lathe.cuttingSeconds("1")).isCloseTo(seconds, within(0.01 + seconds / 40));
    }

    @Test
    void theLoadOfAnAcceleratingSpindleIsMaskedAndThatOfAnAxisAtRestIsSubtracted() {
        Shift lathe = Shift.idling("")
                .set("feed_mm_min", 200, "load_spindle", 40, "load_z", 60)
                .pass(5);
        lathe.set("spindle_rpm", 1500, "feed_mm_min", 300, "load_spindle", 180).pass(1.5);
        lathe.set("load_spindle", 40).pass(8).set("feed_mm_min", 0).pass(2);

        assertThat(lathe.frames()).noneMatch(frame -> frame.levels().get(0).value() > 30.01);
        assertThat(lathe.lastSteady().level("load_spindle")).isCloseTo(40 - 10, within(0.01));
        assertThat(lathe.lastSteady().level("load_z")).isCloseTo(60 - 45, within(0.01));
        assertThat(lathe.cuttingSeconds("1")).isCloseTo(14.5, within(0.6));
    }

    @Test
    void overridesMultiplyAProgrammedFeedAndSpeed() {
        Conditions cut = Shift.idling(
                        "", "diameter_mm", 50, "feed_override_percent", 150, "spindle_override_percent", 80)
                .cut(40)
                .lastSteady()
                .conditions();
        assertThat(cut.feedMmRev()).isCloseTo(300.0 / 800, withinPercentage(0.1));
        assertThat(cut.speedMMin()).isCloseTo(Math.PI * 0.05 * 800, withinPercentage(0.1));
    }

    @Test
    void facingAtConstantSurfaceSpeedIsOneSteadyCutThoughTheSpindleSpeedsUp() {
        Shift lathe = Shift.idling("", "diameter_mm", 60).set("load_spindle", 40);
        for (int step = 0; step < 100; step++) {
            double diameter = 60 - 0.25 * step;
            lathe.set("diameter_mm", diameter, "spindle_rpm", 60_000 / diameter, "feed_mm_min", 12_000 / diameter)
                    .pass(0.2);
        }
        assertThat(lathe.stretches()).hasSizeGreaterThan(2).allSatisfy(stretch -> {
            assertThat(stretch.conditions().speedMMin()).isCloseTo(60 * Math.PI, withinPercentage(0.1));
            assertThat(stretch.conditions().feedMmRev()).isCloseTo(0.2, withinPercentage(0.1));
            assertThat(stretch.level("load_spindle")).isCloseTo(30, within(0.01));
        });
    }

    @ParameterizedTest
    @CsvSource({"O0050, 1, 2.5, C45", "50, 3, 0.4, C45", "7, 1, 1.0, ''", "7, 9, NaN, ''"})
    void theDepthComesFromTheConfigurationByProgramAndStation(
            String program, String tool, double depthMm, String material) {
        Conditions cut = Shift.idling(
                        "programs: {50: {material: C45, depth_mm: {T01: 2.5}}, any: {depth_mm: {1: 1, 3: 0.4}}}",
                        "program",
                        program)
                .set("tool", tool)
                .pass(2)
                .cut(40)
                .lastSteady()
                .conditions();
        assertThat((float) cut.depthMm()).isEqualByComparingTo((float) depthMm);
        assertThat(cut.material()).isEqualTo(material);
    }

    @Test
    void withNoDepthEachCutOfACycleIsComparedWithItsLike() {
        Shift lathe = Shift.idling("");
        for (int part = 0; part < 20; part++) {
            for (int level : new int[] {60, 15, 35}) {
                lathe.set("feed_mm_min", 200, "load_spindle", 10 + level * (1 + 0.01 * part))
                        .pass(10);
                lathe.set("feed_mm_min", 0, "load_spindle", 10).pass(5);
            }
        }
        List<Estimate> estimates = lathe.estimates(NO_PROFILE);
        assertThat(estimates)
                .allSatisfy(estimate -> assertThat(estimate.trend()).isBetween(0.99, 1.195));
        assertThat(last(estimates).trend()).isCloseTo(1.19, within(0.015));
    }

    private static DoubleUnaryOperator force(double newtons, Random noise) {
        return seconds -> newtons + 0.025 * seconds + noise.nextGaussian();
    }

    @Test
    void anAmplifiersDriftIsZeroedBetweenCuts() {
        Random noise = new Random(1);
        Shift lathe = new Shift("", "force_cutting_n", 0);
        for (int cut = 0; cut < 120; cut++) {
            lathe.sample(20, force(0, noise)).sample(10, force(600, noise));
        }
        // By now it has drifted 90 N.
        assertThat(lathe.lastSteady().level("force_cutting_n")).isCloseTo(600, within(2.0));
        assertThat(lathe.cuttingSeconds("1")).isCloseTo(1200, withinPercentage(6));
    }

    @ParameterizedTest
    @CsvSource({"1000, SATURATED", "150, STUCK", "NaN, MISSING"})
    void aFailedSensorIsMarkedAndTheOthersGoOn(double reading, Quality quality) {
        Random noise = new Random(2);
        Shift lathe = new Shift("", "force_feed_n", 0, "force_cutting_n", 0)
                .sample(5, force(0, noise), force(0, noise))
                .sample(5, force(300, noise), force(600, noise))
                .sample(15, seconds -> reading, force(600, noise));
        assertThat(last(lathe.frames()).levels()).extracting(Level::quality).containsExactly(quality, Quality.GOOD);
        assertThat(lathe.lastSteady().levels()).containsOnlyKeys("force_cutting_n");
    }

    /** The load of an edge that wears by 0.005 mm in each cut, on a machine whose meter reads so many times as much. */
    private static Shift wear(Shift lathe, int cuts, double meter, Random noise) {
        for (int cut = 0; cut < cuts; cut++) {
            lathe.set("feed_mm_min", 200, "load_spindle", meter * (10 + 40 + 0.5 * cut + 0.2 * noise.nextGaussian()))
                    .pass(10);
            lathe.set("feed_mm_min", 0, "load_spindle", meter * 10).pass(5);
        }
        return lathe;
    }

    private static Shift machine(double meter) {
        return new Shift("", "spindle_rpm", 1000, "feed_mm_min", 0, "load_spindle", 10 * meter).pass(5);
    }

    private static Setup learnt() {
        List<RecordedLife> lives = new ArrayList<>();
        for (int life = 0; life < 3; life++) {
            Random noise = new Random(life);
            List<Measurement> readings = IntStream.of(0, 10, 20, 30, 40, 50)
                    .mapToObj(cuts -> new Measurement(
                            "m" + cuts, 4000 + 15_000L * cuts, 0.02 + 0.005 * cuts + 0.002 * noise.nextGaussian()))
                    .toList();
            lives.add(new RecordedLife(
                    "edge " + life, wear(machine(1), 50, 1, noise).stretches(), readings));
        }
        return Setup.of(Learner.learn(lives));
    }

    @Test
    void aCutTooLightForTheMotorCountsByItsTimeAndSaysSo() {
        Shift lathe = machine(1);
        for (int cut = 0; cut < 20; cut++) {
            lathe.set("feed_mm_min", 200, "load_spindle", 11)
                    .pass(10)
                    .set("feed_mm_min", 0, "load_spindle", 10)
                    .pass(5);
        }
        Estimate estimate = last(lathe.estimates(learnt()));
        assertThat(estimate.cuttingSeconds()).isCloseTo(200, withinPercentage(6));
        assertThat(estimate.note()).contains("follows cutting time alone");
        assertThat(estimate.wearMm().low()).isLessThan(0.12);
        assertThat(estimate.wearMm().high()).isGreaterThan(0.12);
    }

    @Test
    void aLoadOfAFewWholePercentGivesNoLevelAndOneThatHoldsIsNotStuck() {
        Shift lathe = Shift.idling("");
        for (int tenth = 0; tenth < 100; tenth++) {
            lathe.set("feed_mm_min", 200, "load_spindle", 40 + tenth % 2, "load_z", 47)
                    .pass(0.1);
        }
        assertThat(lathe.pass(50).lastSteady().levels()).containsOnlyKeys("load_spindle");
        assertThat(last(lathe.frames()).levels()).allMatch(level -> level.quality() == Quality.GOOD);
    }

    @Test
    void aLoadThatASlowAdapterReadOnARampIsMaskedUntilItsNextReport() {
        Shift lathe = Shift.idling("").set("spindle_rpm", 1800, "feed_mm_min", 360, "load_spindle", 115);
        lathe.setClock(4.1).set("load_spindle", 40).pass(8);
        assertThat(lathe.frames()).noneMatch(frame -> frame.levels().get(0).value() > 30.01);
        assertThat(lathe.lastSteady().level("load_spindle")).isCloseTo(30, within(0.01));
    }

    @Test
    void twinsWhoseMetersDifferShowTheSameTrend() {
        Shift one = wear(machine(1), 40, 1, new Random(3));
        Shift twin = wear(machine(4.3), 40, 4.3, new Random(4));
        assertThat(twin.lastSteady().level("load_spindle")).isGreaterThan(250);
        assertThat(twin.cuttingSeconds("1")).isEqualTo(one.cuttingSeconds("1"));
        assertThat(List.of(one, twin))
                .allSatisfy(
                        lathe -> assertThat(last(lathe.estimates(NO_PROFILE)).trend())
                                .isCloseTo(59.0 / 40, withinPercentage(3)));
    }

    @Test
    void anInsertThatIsChangedWithoutAWordIsAskedAbout() {
        Random noise = new Random(5);
        List<Estimate> estimates =
                wear(wear(machine(1), 40, 1, noise), 8, 1, noise).estimates(learnt());
        long changeMs = 5000 + 40 * 15_000;
        assertThat(estimates)
                .filteredOn(estimate -> estimate.timeMs() < changeMs)
                .allMatch(estimate -> estimate.newEdgeSinceMs() == null);
        assertThat(last(estimates).newEdgeSinceMs()).isCloseTo(changeMs, within(2000L));
    }

    @Test
    void aToolSettlesOnlyWhenItsNumberAndItsSuffixHaveBothChanged() {
        Shift lathe = Shift.idling("", "tool_suffix", "A").cut(40);
        lathe.set("tool", "0")
                .pass(2)
                .set("tool", "2")
                .pass(0.3)
                .set("tool", "3")
                .pass(0.4)
                .set("tool_suffix", "C")
                .pass(2);
        lathe.cut(40)
                .set("tool", "")
                .pass(0.5)
                .set("tool", "3")
                .pass(2)
                .set("tool_suffix", "D")
                .pass(2)
                .cut(40);
        assertThat(lathe.stations).containsExactly("1A", "3C", "3D");
        assertThat(lathe.stations)
                .allSatisfy(station -> assertThat(lathe.cuttingSeconds(station)).isCloseTo(10, within(0.6)));
    }

    @Test
    void twoOffsetsAreOneToolAndASisterToolIsAnother() {
        Shift lathe = Shift.idling("stations: {offset_digits: 2, aliases: {21: sister, 5: 1}}");
        for (String tool : List.of("T0101", "T0111", "T2101", "0505", "T1212")) {
            lathe.set("tool", tool).pass(2).cut(40);
        }
        assertThat(lathe.stations).containsExactly("1", "sister", "1", "12");
        assertThat(lathe.cuttingSeconds("1")).isCloseTo(30, within(1.6));
    }

    @Test
    void aCutWithAnUnknownToolIsChargedToNone() {
        Shift lathe = Shift.idling("").set("tool", null).cut(40);
        assertThat(lathe.cuttingSeconds("1")).isZero();
        assertThat(lathe.notes).singleElement().asString().contains("its tool number is not known");
    }

    @Test
    void anUnavailableLoadIsNotAFallToZero() {
        Shift lathe = Shift.idling("").cut(40).cut(Double.NaN).cut(40);
        assertThat(lathe.cuttingSeconds("1")).isCloseTo(30, within(1.6));
        assertThat(lathe.estimates(NO_PROFILE))
                .allSatisfy(estimate -> assertThat(estimate.trend()).isCloseTo(1, within(0.01)));
    }

    @Test
    void valuesThatFreezeInACutDoNotWearTheEdgeAllNight() {
        Shift lathe =
                Shift.idling("").set("feed_mm_min", 200, "load_spindle", 40).freeze(3600, "load_spindle", 40);
        assertThat(lathe.cuttingSeconds("1")).isBetween(55.0, 62.0);
        assertThat(lathe.cut(50).cuttingSeconds("1")).isBetween(65.0, 73.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, -900, -7200, 7200})
    void aClockThatIsSetInACutAddsNoTimeAndTakesNone(double stepSeconds) {
        Shift lathe = Shift.idling("")
                .set("feed_mm_min", 200, "load_spindle", 40)
                .pass(10)
                .setClock(stepSeconds)
                .cut(40);
        assertThat(lathe.frames()).extracting(Frame::timeMs).isSorted();
        assertThat(lathe.frames()).allMatch(frame -> frame.durationSeconds() > 0 && frame.durationSeconds() < 0.7);
        assertThat(lathe.cuttingSeconds("1")).isCloseTo(20, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"0 1 2 3 4 5 6 7, true", "0 1 2 500 501 0 1 2, true", "0 0 0 0 0 0 0 0, false"})
    void partCountsThatJumpResetOrStandChangeNeitherTheWearNorThePartsTime(String counts, boolean counting) {
        Shift lathe = new Shift("", "spindle_rpm", 1000, "feed_mm_min", 0, "load_spindle", 10, "part_count", 0).pass(5);
        for (String count : counts.split(" ", -1)) {
            wear(lathe.set("part_count", Integer.parseInt(count)), 2, 1, new Random(6));
        }
        Estimate estimate = last(lathe.estimates(learnt()));
        assertThat(estimate.cuttingSeconds()).isCloseTo(160, withinPercentage(6));
        if (counting) {
            assertThat(estimate.remainingSeconds().high()
                            / estimate.remainingParts().high())
                    .isCloseTo(20, withinPercentage(6));
        } else {
            assertThat(estimate.remainingParts()).isNull();
        }
    }

    @Test
    void aFeedPerMinuteThatIsGivenAsOnePerRevolutionIsRefusedByName() {
        Shift lathe = new Shift("", "spindle_rpm", 1000, "feed_mm_rev", 200, "load_spindle", 10).pass(5);
        assertThat(lathe.notes)
                .containsExactly("feed_mm_rev is above 20, which no lathe does, and is not used; check its unit");
        assertThat(lathe.frames())
                .isNotEmpty()
                .allMatch(frame -> Double.isNaN(frame.conditions().feedMmRev()));
    }
}
