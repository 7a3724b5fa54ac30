package io.flankwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.core.Conditions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values come from a separate integration of Park and Ulsoy's equations. */
class WearingEdgeTest {
    private static final Conditions CUT = new Conditions(200, 0.25, 3, "");

    @ParameterizedTest
    @CsvSource({"5, 0.11227", "10, 0.13511", "20, 0.16986", "28.34, 0.3"})
    void followsThePublishedModel(double minutes, double wearMm) {
        WearingEdge edge = new WearingEdge(1, 1, 0.02);
        for (int step = 0; step < minutes * 600; step++) {
            edge.cut(CUT, 0.1);
        }
        assertThat(edge.wearMm()).isCloseTo(wearMm, withinPercentage(1));
    }

    @Test
    void aSharpEdgeHasThePublishedForceAndTemperature() {
        assertThat(WearingEdge.sharpForce(CUT)).isCloseTo(1528.34, within(0.05));
        assertThat(new WearingEdge(1, 1, 0).flankCelsius(CUT)).isCloseTo(260.92, within(0.01));
    }
}
