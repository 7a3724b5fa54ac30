package io.flankwatch.core.observer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.profile.Constants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Park and Ulsoy's cut. The values are the paper's, or come from a separate integration of its equations. */
class CutModelTest {
    private static final CutModel MODEL = new Parameters(Constants.NONE).at(new Conditions(200, 0.25, 3, ""));
    private static final Wear START = new Wear(0.01, 0.01);

    @Test
    void theModelGivesTheReferenceValues() {
        assertThat(MODEL.sharp()).isCloseTo(1528.34, within(0.01));
        assertThat(MODEL.heat().sharpCelsius()).isCloseTo(260.92, within(0.01));
        assertThat(MODEL.run(START, 5).total()).isCloseTo(0.11227, within(1e-4));
        assertThat(MODEL.run(START, 10).total()).isCloseTo(0.13511, within(1e-4));
        assertThat(MODEL.run(START, 20).total()).isCloseTo(0.16986, within(2e-4));
        assertThat(MODEL.minutesTo(START, 0.3)).isCloseTo(28.34, within(0.1));
        assertThat(MODEL.stabilityBound(0.3)).isCloseTo(1.88, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"80, -10.59, 10.67", "5, -0.03722, 0.04167"})
    void theGainsAreThoseOfEquations26And27(double omega, double first, double second) {
        assertThat(MODEL.gains(0.707, omega).first()).isCloseTo(first, withinPercentage(0.05));
        assertThat(MODEL.gains(0.707, omega).second()).isCloseTo(second, withinPercentage(0.05));
    }

    @Test
    void thePrintedSecondGainDiverges() {
        double force = MODEL.force(0.1);
        assertThat(MODEL.observe(START, 0.2, force, MODEL.gains(0.707, 80)).total())
                .isCloseTo(0.1, within(0.001));
        assertThat(Math.abs(MODEL.observe(START, 0.01, force, new CutModel.Gains(-10.59, 6.67, 4000))
                        .total()))
                .isGreaterThan(1);
    }
}
