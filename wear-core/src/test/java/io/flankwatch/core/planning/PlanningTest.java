package io.flankwatch.core.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.estimate.Interval;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanningTest {
    @Test
    void theOddsHoldTheIntervalThatTheyCameFrom() {
        Random random = new Random(13);
        for (int round = 0; round < 200; round++) {
            double median = random.nextDouble(10, 5000);
            LifeOdds odds = new LifeOdds(
                    new Interval(median, median * random.nextDouble(0.1, 0.9), median * random.nextDouble(1.1, 4)));
            assertThat(odds.lasts(odds.seconds().low())).isCloseTo(0.95, within(1e-9));
            assertThat(odds.lasts(median)).isCloseTo(0.5, within(1e-9));
            assertThat(odds.lasts(odds.seconds().high())).isCloseTo(0.05, within(1e-9));
            assertThat(odds.lasts(odds.quantile(0.2))).isCloseTo(0.8, within(1e-9));
        }
        assertThat(new LifeOdds(new Interval(0, 0, 0)).lasts(1)).isZero();
        assertThat(new LifeOdds(new Interval(0, 0, 50)).lasts(50)).isCloseTo(0.05, within(1e-9));
    }

    @Test
    void demandEqualsThatOfASimulatedShift() {
        Random random = new Random(14);
        int[] inserts = new int[20_000];
        Arrays.setAll(inserts, run -> {
            int count = 0;
            double seconds = 700 + 100 * random.nextGaussian();
            for (int change = 0; seconds < 20_000; change++, seconds += 1500 + 400 * random.nextGaussian()) {
                count += change % 4 == 1 ? 1 : 0;
            }
            return count;
        });
        double mean = IntStream.of(inserts).average().orElseThrow();
        Demand demand = Demand.ofStation(
                20_000, new Demand.Spread(700, 100), new Demand.Spread(1500, 400), change -> change % 4 == 1);
        assertThat(demand.expected()).isCloseTo(mean, within(0.02));
        assertThat(demand.variance())
                .isCloseTo(
                        IntStream.of(inserts)
                                .mapToDouble(count -> Math.pow(count - mean, 2))
                                .average()
                                .orElseThrow(),
                        within(0.02));
        assertThat(IntStream.of(inserts)
                        .filter(count -> count > demand.upperBound(0))
                        .count())
                .isLessThan(1000);
    }

    @Test
    void theSpeedsSolveTaylorsLaw() {
        Speeds speeds = new Speeds(4);
        assertThat(speeds.toLastThrough(100, 800))
                .as("half the speed: 16 times the life for twice the work")
                .isCloseTo(0.5, within(1e-12));
        assertThat(speeds.toLastFor(100, 2400, 0.5))
                .as("half the speed: 1600 s of life, cutting two thirds of the time")
                .isCloseTo(0.5, within(1e-9));
        DoubleUnaryOperator cost = factor -> (1 + (120 + 200) / (1800 * Math.pow(factor, -4))) / factor;
        double searched = IntStream.range(500, 2000)
                .mapToObj(i -> i / 1000.0)
                .min(Comparator.comparingDouble(cost::applyAsDouble))
                .orElseThrow();
        assertThat(speeds.cheapest(1800, 120, 200)).isCloseTo(searched, within(0.001));
    }
}
