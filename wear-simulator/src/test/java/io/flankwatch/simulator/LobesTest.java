package io.flankwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.chatter.Remedies;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LobesTest {
    private static final double FEED = 0.2;

    static List<Lobes> plants() {
        return List.of(
                new Lobes(new Mode(160, 0.02, 33), 850),
                new Lobes(new Mode(420, 0.05, 12), 1500),
                new Lobes(new Mode(75, 0.1, 5), 600));
    }

    /** The textbook sweep, as in Altintas, "Manufacturing Automation": each frequency gives a depth, and each lobe a speed. */
    @ParameterizedTest
    @MethodSource("plants")
    void theBorderIsThatOfTheClosedForm(Lobes lobes) {
        Mode mode = lobes.mode();
        double zeta = mode.dampingRatio();
        double worst = 0;
        for (double rpm = 2 * mode.naturalHz(); rpm < 50 * mode.naturalHz(); rpm *= 1.037) {
            double lowest = Double.POSITIVE_INFINITY;
            double before = Double.NaN;
            for (double r = 1.00001; r < 2; r += 0.00002) {
                double size = mode.stiffnessNPerMm() * (Math.pow(1 - r * r, 2) + Math.pow(2 * zeta * r, 2));
                double real = (1 - r * r) / size;
                double epsilon = 3 * Math.PI + 2 * Math.atan2(-2 * zeta * r / size, real);
                double lobe = Math.floor(r * mode.naturalHz() * 60 / rpm - epsilon / (2 * Math.PI));
                if (lobe > before && lobe >= 0) {
                    lowest = Math.min(lowest, -1 / (2 * lobes.specificForceNPerMm2() * real));
                }
                before = lobe;
            }
            worst = Math.max(worst, Math.abs(lobes.at(rpm).depthMm() / lowest - 1));
        }
        System.out.println("Lobes against the closed form: " + worst);
        assertThat(worst).isLessThan(0.01);
    }

    @Test
    void theLowestDepthIsThatOfTheFormula() {
        Lobes lobes = plants().get(1);
        double lowest = IntStream.range(2000, 4000)
                .mapToDouble(rpm -> lobes.at(rpm).depthMm())
                .min()
                .orElseThrow();
        // 2 · 12000 N/mm · 0.05 · 1.05 / 1500 N/mm²
        assertThat(lowest).isCloseTo(0.84, within(0.001));
        assertThat(lobes.alwaysStableMm()).isCloseTo(0.84, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("plants")
    void aSimulatedCutCalmsDownBelowTheBorderAndChattersAboveIt(Lobes lobes) {
        for (double waves = 1.3; waves < 12; waves += 0.83) {
            double rpm = 60 * lobes.mode().naturalHz() / waves;
            double border = lobes.at(rpm).depthMm();
            assertThat(grows(lobes, rpm, 0.97 * border))
                    .as("below, at %f rpm", rpm)
                    .isFalse();
            assertThat(grows(lobes, rpm, 1.03 * border))
                    .as("above, at %f rpm", rpm)
                    .isTrue();
        }
    }

    /** Or has grown until the edge leaves the work. */
    private static boolean grows(Lobes lobes, double rpm, double depthMm) {
        double late = swing(lobes, t -> rpm, depthMm, 400);
        return late > 0.9 || (late > 1e-6 && late > swing(lobes, t -> rpm, depthMm, 200));
    }

    @Test
    void eachRemedyEndsTheChatter() {
        Lobes lobes = plants().get(0);
        for (double rpm : new double[] {700, 1008, 1460, 2140}) {
            double depth = 1.3 * lobes.at(rpm).depthMm();
            assertThat(swing(lobes, t -> rpm, depth, 200)).isGreaterThan(0.5);

            double stable = Remedies.stableSpeed(lobes, rpm, depth, 0.7 * rpm, 1.3 * rpm)
                    .orElseThrow()
                    .rpm();
            assertThat(swing(lobes, t -> stable, depth, 200))
                    .as("speed, from %f", rpm)
                    .isLessThan(0.05);

            Remedies.Split split = Remedies.split(lobes, rpm, depth);
            assertThat(split.passes() * split.depthMm()).isCloseTo(depth, within(1e-9));
            assertThat(swing(lobes, t -> rpm, split.depthMm(), 200))
                    .as("split, at %f", rpm)
                    .isLessThan(0.05);

            Remedies.Variation vary = Remedies.variation(lobes.at(rpm).chatterHz(), rpm);
            DoubleUnaryOperator varied =
                    t -> rpm * (1 + vary.amplitudeShare() * Math.sin(2 * Math.PI * t / vary.periodSeconds()));
            assertThat(swing(lobes, varied, depth, 200))
                    .as("variation, at %f", rpm)
                    .isLessThan(0.05);
        }
    }

    /** The chip's largest deviation in the last tenth of so many revolutions, as a share of the feed. */
    private static double swing(Lobes lobes, DoubleUnaryOperator rpm, double depthMm, int revolutions) {
        RegenerativeCut cut = new RegenerativeCut(lobes, 0.7 * rpm.applyAsDouble(0));
        double step = 1 / (10 * lobes.mode().naturalHz());
        double end = revolutions * 60 / rpm.applyAsDouble(0);
        double swing = 0;
        for (double t = 0; t < end; t += step) {
            double chip = cut.cut(step, rpm.applyAsDouble(t), FEED, depthMm);
            swing = t > 0.9 * end ? Math.max(swing, Math.abs(chip / FEED - 1)) : 0;
        }
        return swing;
    }
}
