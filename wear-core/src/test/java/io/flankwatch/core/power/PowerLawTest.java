package io.flankwatch.core.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PowerLawTest {
    @Test
    void theDistancesAreThoseOfTheLastRowsOfTables3To6() {
        double spindle = PowerLaw.distance(
                new double[] {9.1803, 0.1887, 0.1897, 0.0897}, new double[] {7.1802, 0.1057, 0.1745, 0.0796});
        double feed = PowerLaw.distance(
                new double[] {6.3352, 0.2418, 0.1872, 0.0932}, new double[] {5.1326, 0.2305, 0.1879, 0.0736});
        assertThat(spindle).isCloseTo(2.002, within(0.001));
        assertThat(feed).isCloseTo(1.203, within(0.001));
        assertThat(PowerLaw.fused(spindle, feed)).isCloseTo(1.522, within(0.001));
    }
}
