package io.flankwatch.core.clearance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngagementTest {
    private static final double INCH = 25.4;

    /** Ko and Koren's Tables 1 and 2. */
    @ParameterizedTest
    @CsvSource({"0.006, 0.002, 0.65", "0.004, 0.003, 0.53", "0.004, 0.0035, 0.50"})
    void theRatiosOfRadialToFeedForceAreThePapers(double feedInches, double flankInches, double ratio) {
        Engagement.Vector area = Engagement.of(INCH / 16, 0, 0.002 / flankInches, feedInches * INCH, 0.1 * INCH)
                .wearArea();
        assertThat(area.radial() / area.feed()).isCloseTo(ratio, within(0.03));
    }

    /** With even wear, the integral of the normal is the chord turned by a right angle, so its feed part is the depth. */
    @Test
    void evenWearPushesAlongTheChipFlowAtAnyGeometry() {
        Random random = new Random(10);
        for (int round = 0; round < 300; round++) {
            double depth = random.nextDouble(0.1, 5);
            Engagement edge = Engagement.of(random.nextDouble(0.2, 2.4), random.nextDouble(-0.1, 0.8), 1, 0.01, depth);
            assertThat(edge.wearArea().feed()).isCloseTo(depth, withinPercentage(0.1));
            assertThat(edge.craterFreeWeights().dot(edge.wearArea().unit())).isCloseTo(0, within(1e-3));
        }
    }

    @Test
    void theRadialWeightIsLargestAndTheFeedWeightNegative() {
        Engagement.Vector weights =
                Engagement.of(INCH / 16, 0, 0.6, 0.1, 0.1 * INCH).craterFreeWeights();
        assertThat(weights.feed()).isNegative();
        assertThat(weights.radial()).isGreaterThan(-weights.feed());
    }
}
