package io.flankwatch.api.lives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LifeUsageTest {
    private static Life life(String job, double cut, Double full, boolean failed) {
        return new Life("CNMG", "lathe", false, job, cut, full, 0.05, failed, false);
    }

    private static LifeUsage usage(List<Life> lives) {
        Map<String, Double> best = FixedInterval.byJob(lives);
        return LifeUsage.of("CNMG", null, lives, life -> best.getOrDefault(life.job(), Double.NaN));
    }

    @Test
    void savingsAreCountedAgainstTheShortestLifeOfTheSameJob() {
        // The interval is 1000 s. Cutting past the limit saves nothing, so 900 + 1400 + 2000 s would take 4.3 edges.
        LifeUsage usage = usage(List.of(
                life("a", 900, 1000.0, false),
                life("a", 1400, 1500.0, false),
                life("a", 2200, 2000.0, false),
                life("a", 50, 2000.0, true),
                life("b", 100, 500.0, false),
                life("c", 700, null, false)));
        assertThat(usage.comparedLives()).isEqualTo(3);
        assertThat(usage.edgesSaved()).isCloseTo(1.3, within(1e-9));
        assertThat(usage.usedShare()).isCloseTo(4400.0 / 5000, within(1e-9));
        assertThat(usage.medianSeconds()).isEqualTo(800);
        assertThat(usage.failures()).isOne();
    }

    @Test
    void theIntervalOverrunsJustTheAcceptedShareOfManyLives() {
        List<Life> lives = IntStream.rangeClosed(1, 100)
                .mapToObj(i -> life("a", i, 10.0 * i, false))
                .toList();
        assertThat(FixedInterval.byJob(lives)).containsEntry("a", 60.0);
    }
}
