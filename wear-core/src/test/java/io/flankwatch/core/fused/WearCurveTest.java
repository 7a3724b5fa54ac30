package io.flankwatch.core.fused;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.core.profile.Growth;
import io.flankwatch.core.profile.Law;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WearCurveTest {
    @Test
    void theClosedFormsEqualSmallEulerSteps() {
        Random random = new Random(3);
        for (int round = 0; round < 100; round++) {
            double acceleration = random.nextDouble(-5, 15);
            double start = random.nextDouble(0, 0.2);
            double limit = random.nextDouble(0.25, 0.6);
            double rate = 2e-4;
            WearCurve curve = new WearCurve(new Growth(
                    0, 0, 60, new Law(1, 0, 0, 0, Map.of()), acceleration, 0.15, 0.4, 1000, 0.1, 0.1, 0.1, 0.01));
            double seconds = 0;
            for (double wear = start; wear < limit; seconds += 0.02) {
                wear += 0.02 * rate * Math.exp(acceleration * (Math.min(wear, 0.4) - 0.15));
            }
            assertThat(curve.secondsTo(limit, start, 0, rate)).isCloseTo(seconds, withinPercentage(0.1));
            assertThat(curve.after(start, rate * seconds)).isCloseTo(limit, within(0.002));
        }
    }
}
