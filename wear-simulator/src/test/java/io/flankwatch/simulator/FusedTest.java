package io.flankwatch.simulator;

import static io.flankwatch.simulator.KnownLife.SETUP;
import static io.flankwatch.simulator.KnownLife.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.learn.Accuracy;
import io.flankwatch.core.learn.Trial;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.signal.Stretch;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimator against the true wear of simulated edges that its profile has not seen. */
class FusedTest {
    private static final List<KnownLife> LIVES =
            IntStream.range(0, 12).mapToObj(KnownLife::of).toList();

    private static Accuracy accuracy(Setup setup, UnaryOperator<KnownLife> damage) {
        return Accuracy.of(LIVES.stream()
                .map(damage)
                .flatMap(life -> life.checks(setup).stream())
                .toList());
    }

    @Test
    void signalsBeatTimeAloneAndTheIntervalHolds() {
        Accuracy fused = accuracy(SETUP, life -> life);
        assertThat(fused.meanErrorMm())
                .isLessThan(0.01)
                .isLessThan(
                        accuracy(SETUP.withMethod("time-only"), life -> life).meanErrorMm() / 3);
        assertThat(fused.coverage()).isBetween(0.8, 0.99);
    }

    @Test
    void acceleratingWearIsFollowedWithoutLag() {
        // The last part alone makes about half of this rise, so an estimate that was one part late would fail.
        double estimated = 0;
        double real = 0;
        for (KnownLife life : LIVES) {
            List<Trial.Check> checks = life.checks(SETUP);
            Trial.Check from = checks.get(checks.size() - 5);
            Trial.Check to = checks.get(checks.size() - 1);
            estimated += to.estimate().value() - from.estimate().value();
            real += to.reading().wearMm() - from.reading().wearMm();
        }
        assertThat(estimated).isCloseTo(real, withinPercentage(15));
    }

    @Test
    void theOnsetOfAcceleratedWearIsRaisedInTheLastThirdOfEveryLife() {
        for (KnownLife life : LIVES) {
            assertThat(life.estimates(SETUP).stream()
                            .filter(Estimate::accelerating)
                            .findFirst()
                            .orElseThrow()
                            .timeMs())
                    .isGreaterThan(life.truthAt(0.67).timeMs());
        }
    }

    @Test
    void goesOnWhenAChannelIsLost() {
        assertThat(accuracy(
                                SETUP,
                                life -> life.withLevels(
                                        0.4, (channel, level) -> channel.equals("force_radial_n") ? Double.NaN : level))
                        .meanErrorMm())
                .isLessThan(0.012);
    }

    @Test
    void saysSoWhenAllChannelsAreLost() {
        List<Estimate> estimates =
                LIVES.get(0).withLevels(0.5, (channel, level) -> Double.NaN).estimates(SETUP);
        Estimate blind = estimates.get(estimates.size() * 3 / 4);
        assertThat(blind.note()).contains("No usable signal");
        assertThat(blind.wearMm().sigma())
                .isGreaterThan(estimates.get(estimates.size() / 2).wearMm().sigma());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.92, 1.08})
    void aBatchOfOtherHardnessIsNotTakenForWearOrANewEdge(double factor) {
        UnaryOperator<KnownLife> batch = life -> life.withLevels(0.5, (channel, level) -> factor * level);
        assertThat(accuracy(SETUP, batch).meanErrorMm()).isLessThan(0.02);
        assertThat(LIVES)
                .allSatisfy(life -> assertThat(batch.apply(life).estimates(SETUP))
                        .allMatch(estimate -> estimate.newEdgeSinceMs() == null));
    }

    @Test
    void statesRiseOnceAndChangeComesBeforeTheLimit() {
        for (KnownLife life : LIVES) {
            List<Estimate> estimates = life.estimates(SETUP);
            assertThat(estimates.stream().map(Estimate::state).toList())
                    .isSorted()
                    .contains(ToolState.OK, ToolState.WARNING, ToolState.CHANGE);
            Measurement atChange = life.truth().stream()
                    .filter(known -> known.timeMs() >= firstChangeMs(estimates))
                    .findFirst()
                    .orElseThrow();
            assertThat(atChange.wearMm()).isLessThan(0.33);
            assertThat(life.truth().indexOf(atChange))
                    .isGreaterThan((int) (0.85 * life.truth().size()));
        }
    }

    @Test
    void aLowerRiskCallsTheChangeEarlier() {
        KnownLife life = LIVES.get(1);
        assertThat(firstChangeMs(life.estimates(SETUP.withPolicy(new Policy(0.3, 0.001, Double.NaN)))))
                .isLessThan(firstChangeMs(life.estimates(SETUP.withPolicy(new Policy(0.3, 0.4, Double.NaN)))));
    }

    private static long firstChangeMs(List<Estimate> estimates) {
        return estimates.stream()
                .filter(estimate -> estimate.state() == ToolState.CHANGE)
                .findFirst()
                .orElseThrow()
                .timeMs();
    }

    @Test
    void theForecastInPartsHoldsThePartsThatWereStillMade() {
        long held = LIVES.stream()
                .filter(life -> {
                    Measurement midway = life.truthAt(0.6);
                    Interval parts = at(life.estimates(SETUP), midway.timeMs()).remainingParts();
                    double made = life.truth().size() - life.truth().indexOf(midway) - 1.5;
                    return parts.low() <= made && made <= parts.high() && parts.high() < 4 * parts.low();
                })
                .count();
        assertThat(held).isGreaterThanOrEqualTo(9);
    }

    @Test
    void aMeasurementIsAdvisedLateInLifeAndNotJustAfterOne() {
        KnownLife life = LIVES.get(2).withLevels(0.3, (channel, level) -> Double.NaN);
        Estimate advised = life.estimates(SETUP).stream()
                .filter(Estimate::measureNow)
                .findFirst()
                .orElseThrow();
        assertThat(advised.timeMs()).isGreaterThan(life.truthAt(0.3).timeMs());
        Measurement taken = life.truth().stream()
                .filter(known -> known.timeMs() > advised.timeMs())
                .findFirst()
                .orElseThrow();
        assertThat(at(life.estimates(SETUP, taken), taken.timeMs() + 1).measureNow())
                .isFalse();
    }

    @Test
    void aWildReadingIsDoubtedAndASecondThatAgreesIsBelieved() {
        KnownLife life = LIVES.get(3);
        long timeMs = life.truthAt(0.4).timeMs();
        Measurement wild = new Measurement("a", timeMs, 0.26);
        Estimate doubting = at(life.estimates(SETUP, wild), timeMs + 1);
        assertThat(doubting.wearMm())
                .isEqualTo(at(life.estimates(SETUP), timeMs).wearMm());
        assertThat(doubting.measureNow()).isTrue();
        assertThat(at(life.estimates(SETUP, wild, new Measurement("b", timeMs + 5, 0.255)), timeMs + 6)
                        .wearMm()
                        .value())
                .isCloseTo(0.255, within(0.01));
    }

    @Test
    void withNoProfileThereIsATrendAndThenMillimetresFromTwoReadings() {
        KnownLife life = LIVES.get(4);
        List<Estimate> estimates = life.estimates(Setup.of(null), life.truthAt(0.15), life.truthAt(0.5));
        Estimate before = at(estimates, life.truthAt(0.5).timeMs());
        assertThat(before.state()).isEqualTo(ToolState.UNCALIBRATED);
        assertThat(before.wearMm()).isNull();
        assertThat(before.trend()).isGreaterThan(1.05);
        Interval later = at(estimates, life.truthAt(0.8).timeMs()).wearMm();
        assertThat(life.truthAt(0.8).wearMm())
                .isBetween(later.low(), later.high())
                .isCloseTo(later.value(), within(0.04));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.95})
    void anInsertChangedWithoutNoticeIsFoundWithinThreeParts(double share) {
        for (int i = 1; i < LIVES.size(); i++) {
            long changeMs = LIVES.get(i - 1).truthAt(share).timeMs();
            long threePartsMs = changeMs + LIVES.get(i).truth().get(2).timeMs();
            List<Stretch> both = Stream.concat(
                            LIVES.get(i - 1).stretches().stream().filter(stretch -> stretch.timeMs() <= changeMs),
                            LIVES.get(i).stretches().stream().map(stretch -> stretch.at(stretch.timeMs() + changeMs)))
                    .toList();
            List<Estimate> estimates = Replay.of(SETUP, both, List.of());
            assertThat(at(estimates, changeMs).newEdgeSinceMs()).isNull();
            assertThat(at(estimates, threePartsMs).newEdgeSinceMs()).isCloseTo(changeMs, within(60_000L));
        }
    }

    @Test
    void anyLevelsGiveOrderedFiniteIntervals() {
        Random random = new Random(5);
        for (int round = 0; round < 30; round++) {
            double scatter = Math.exp(random.nextDouble(-3, 2));
            KnownLife life = LIVES.get(round % LIVES.size())
                    .withLevels(
                            random.nextDouble(), (channel, level) -> level * Math.exp(scatter * random.nextGaussian()));
            Measurement[] readings = Stream.generate(() ->
                            new Measurement("r" + random.nextInt(), random.nextInt(2_000_000), random.nextDouble(5)))
                    .limit(6)
                    .toArray(Measurement[]::new);
            for (Estimate estimate : life.estimates(round % 3 == 0 ? Setup.of(null) : SETUP, readings)) {
                Stream.of(estimate.wearMm(), estimate.remainingSeconds())
                        .filter(Objects::nonNull)
                        .forEach(interval -> assertThat(List.of(0.0, interval.low(), interval.value(), interval.high()))
                                .isSorted()
                                .allMatch(Double::isFinite));
            }
        }
    }
}
