package io.flankwatch.simulator;

import static io.flankwatch.simulator.RigLife.cut;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.estimate.WearEstimator;
import io.flankwatch.core.learn.Learner;
import io.flankwatch.core.life.Methods;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.life.Shelf;
import io.flankwatch.core.life.ToolLife;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method must do, each on a plant that suits it, both with a learnt profile and with none. */
class EveryMethodTest {
    private static final Map<String, Profile> PROFILES = new HashMap<>();

    private static KnownLife life(String method, long seed) {
        double[] levels = {0.1, 0.9, 0.4, 1, 0};
        List<Rig.Cut> round = List.of(
                cut(120, 0.1, 3, 90, 12),
                cut(180, 0.2, 2, 200, 12),
                cut(150, 0.25, 1.5, 140, 12),
                cut(200, 0.12, 1.3, 110, 12));
        return switch (method) {
            case "method-1", "method-2", "method-3" ->
                PaperRuns.ofMethod(method.charAt(7) - '0', seed, minutes -> levels[(int) minutes % 5]);
            case "clearance" ->
                RigLife.of(seed, round.subList(0, 2), new CrateringInsert(0.8, 0.6, 0.1), 600)
                        .known();
            case "feed-current" -> RigLife.of(seed, round, new FeedDrive(), 400).known();
            case "power-model" -> RigLife.of(seed, round, new MillPower(), 900).known();
            default -> PaperRuns.ofObserver(seed, 1, 3, 1, 1, minutes -> new Conditions(200, 0.25, 3, ""));
        };
    }

    static Stream<Setup> setups() {
        return Methods.names().stream()
                .flatMap(method -> Stream.of(
                        Setup.of(null).withMethod(method),
                        Setup.of(PROFILES.computeIfAbsent(
                                        method,
                                        any -> Learner.learn(List.of(
                                                new RigLife(life(method, 8), null).recorded(),
                                                new RigLife(life(method, 9), null).recorded()))))
                                .withMethod(method)));
    }

    private static Measurement[] readings(KnownLife life) {
        return new Measurement[] {life.truthAt(0.3), life.truthAt(0.9)};
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("setups")
    void itTakesMeasurementsAndGivesAnInterval(Setup setup) {
        KnownLife life = life(setup.method(), 1);
        Estimate after = KnownLife.at(
                life.estimates(setup, readings(life)), life.truthAt(0.9).timeMs() + 1);
        assertThat(after.wearMm()).as(setup.method() + ": " + after.note()).isNotNull();
        assertThat(after.wearMm().value())
                .as(setup.method())
                .isCloseTo(life.truthAt(0.9).wearMm(), within(0.025))
                .isStrictlyBetween(after.wearMm().low(), after.wearMm().high());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("setups")
    void savedStateGoesOnWithTheSameResultsAndNothingLooksAhead(Setup setup) {
        KnownLife life = life(setup.method(), 1);
        Shelf shelf = Shelf.inMemory();
        ToolLife tool = new ToolLife(setup, shelf);
        for (Measurement early : readings(life)) {
            tool.measure(early);
        }
        List<Estimate> whole = life.estimates(setup, readings(life));
        for (Stretch stretch : life.stretches()) {
            tool = ToolLife.restore(setup, shelf, tool.save());
            assertThat(tool.add(stretch).estimates())
                    .as(setup.method())
                    .contains(KnownLife.at(whole, stretch.timeMs()));
        }
        List<Estimate> half =
                Replay.of(setup, life.stretches().subList(0, life.stretches().size() / 4), List.of());
        assertThat(whole.subList(0, half.size())).isEqualTo(half);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("setups")
    void gapsZeroFeedAndWildLevelsGiveNoNaN(Setup setup) {
        Random random = new Random(12);
        KnownLife life = life(setup.method(), 1);
        for (int round = 0; round < 25; round++) {
            double share = Math.pow(0.5, round % 6);
            List<Stretch> damaged = life.stretches().stream()
                    .map(stretch -> random.nextDouble() < share ? damage(stretch, random) : stretch)
                    .toList();
            for (Estimate estimate : Replay.of(
                    round % 2 == 0 ? setup : setup.withInitialWear(0.02).withGain(500),
                    damaged,
                    List.of(readings(life)))) {
                assertThat(estimate.wearMm() == null).isEqualTo(estimate.state() == ToolState.UNCALIBRATED);
                Stream.of(estimate.wearMm(), estimate.remainingSeconds())
                        .filter(Objects::nonNull)
                        .forEach(interval -> assertThat(List.of(0.0, interval.low(), interval.value(), interval.high()))
                                .as(setup.method())
                                .isSorted()
                                .allMatch(Double::isFinite));
            }
        }
    }

    private static Stretch damage(Stretch old, Random random) {
        Conditions cut = old.conditions();
        Map<String, Double> levels = new HashMap<>(old.levels());
        double seconds = old.cuttingSeconds();
        switch (random.nextInt(7)) {
            case 0 -> cut = new Conditions(cut.speedMMin(), 0, cut.depthMm(), "");
            case 1 ->
                cut = new Conditions(
                        10_000 * random.nextDouble(), 20 * random.nextDouble(), random.nextInt(3) * 50, "");
            case 2 -> cut = Conditions.UNKNOWN;
            case 3 -> levels.clear();
            case 4 -> seconds = random.nextInt(3) * 40_000;
            default ->
                levels.replaceAll(
                        (channel, level) -> random.nextInt(-1, 2) * level * Math.exp(random.nextDouble(-12, 12)));
        }
        return new Stretch(
                old.timeMs(),
                seconds,
                Math.min(seconds, old.steadySeconds()),
                Double.NaN,
                Double.NaN,
                random.nextBoolean(),
                cut,
                levels);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("setups")
    void oneWildLevelLeavesLittleTrace(Setup setup) {
        KnownLife life = life(setup.method(), 1);
        List<Stretch> stretches = new ArrayList<>(life.stretches());
        int middle = stretches.size() / 2;
        while (stretches.get(middle).levels().isEmpty()) {
            middle++;
        }
        stretches.set(
                middle,
                life.withLevels(0, (channel, level) -> 20 * level).stretches().get(middle));
        long endMs = life.truthAt(0.95).timeMs();
        assertThat(KnownLife.at(Replay.of(setup, stretches, List.of(readings(life))), endMs)
                        .wearMm()
                        .value())
                .as(setup.method())
                .isCloseTo(
                        KnownLife.at(life.estimates(setup, readings(life)), endMs)
                                .wearMm()
                                .value(),
                        within(0.02));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("setups")
    void stateDoesNotGrowWithTheLife(Setup setup) {
        List<Stretch> stretches = life(setup.method(), 1).stretches();
        WearEstimator estimator = Methods.named(setup.method()).start(setup);
        int[] largest = new int[2];
        for (int i = 0; i < 20_000; i++) {
            Stretch stretch = stretches.get(i % stretches.size());
            estimator.cut(stretch, stretch.cuttingSeconds());
            largest[i < 2000 ? 0 : 1] = Math.max(largest[i < 2000 ? 0 : 1], estimator.save().length);
        }
        assertThat(largest[1]).as(setup.method()).isLessThanOrEqualTo(largest[0] + 128);
    }

    @Test
    void aMethodThatLacksItsChannelSaysSo() {
        KnownLife life = life("power-model", 1).withLevels(0, (channel, level) -> Double.NaN);
        for (String method : Methods.names().subList(1, Methods.names().size() - 1)) {
            Estimate last = KnownLife.at(
                    life.estimates(
                            Setup.of(null).withMethod(method).withGain(500).withInitialWear(0)),
                    Long.MAX_VALUE);
            assertThat(last.wearMm()).isNull();
            assertThat(last.note()).as(method).startsWith("This method needs ");
        }
    }
}
