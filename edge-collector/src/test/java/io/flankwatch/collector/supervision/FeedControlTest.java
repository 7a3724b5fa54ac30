package io.flankwatch.collector.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.flankwatch.core.Conditions;
import io.flankwatch.events.v1.CutAdvice;
import io.flankwatch.simulator.TurningRig;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In closed loop through the Modbus output, on F = 760·d^0.65·f^0.63. */
class FeedControlTest {
    private static final double WANTED = 450;
    private static final double[] DEPTHS_MM = {2, 3, 1.6, 2.5};
    private static final double STEP_MM = 15;
    /** The constant feed that gives the wanted force in the deepest step. */
    private static final double FEED = Math.pow(WANTED / (760 * Math.pow(3, 0.65)), 1 / 0.63);

    private final Plc plc;

    FeedControlTest() throws Exception {
        plc = new Plc();
    }

    @AfterEach
    void stop() {
        plc.close();
    }

    private Loop writing(String goals) {
        return new Loop(
                        plc,
                        FEED,
                        "feed_override: {modbus: " + plc.modbus("register: 40") + "}\ngoals: {'1': {" + goals + "}}")
                .connected()
                .run(0.5);
    }

    private Loop holding() {
        Loop loop = writing("force: {hold: 450, override_percent: [50, 200]}").cut(2, 2);
        assertThat(plc.register).isBetween(148, 156);
        return loop;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adaptive            | false |
            model               | true  | gain: 760, depth_exponent: 0.65, feed_exponent: 0.63
            model, 30% too weak | true  | gain: 532, depth_exponent: 0.8, feed_exponent: 0.75
            model, blind        | false | gain: 1200, feed_exponent: 0.63
            """)
    void theForceIsHeldThroughStepsInDepth(String name, boolean knowsDepth, String model) {
        try (Loop loop = writing("force: {hold: 450, override_percent: [50, 200]"
                + (model == null ? "" : ", model: {" + model + "}") + "}")) {
            loop.fault = sample -> sample.conditions = knowsDepth
                    ? sample.conditions
                    : new Conditions(sample.conditions.speedMMin(), sample.conditions.feedMmRev(), Double.NaN, "");
            double start = loop.rig.seconds();
            double settling = 0;
            double error = 0;
            double peak = 0;
            for (double depth : DEPTHS_MM) {
                loop.rig.cut(depth);
                double stepped = loop.rig.seconds();
                for (double end = loop.rig.fedMm() + STEP_MM; loop.rig.fedMm() < end; ) {
                    double off = loop.turn() / WANTED - 1;
                    double since = loop.rig.seconds() - stepped;
                    settling = Math.abs(off) > 0.05 ? Math.max(settling, since) : settling;
                    error = since > 1.5 ? Math.max(error, Math.abs(off)) : error;
                    peak = Math.max(peak, off);
                }
            }
            double saved = 1 - (loop.rig.seconds() - start) / (DEPTHS_MM.length * STEP_MM / (FEED * Loop.RPM / 60));
            System.out.printf(
                    "%s: within 5%% after %.2f s, then within %.3f; peak %+.2f; time saved %.3f%n",
                    name, settling, error, peak, saved);
            assertThat(settling).isLessThan(1);
            // A perfect controller would save 1 − mean((d / 3)^(0.65 / 0.63)), which is 24.8%.
            assertThat(saved).isBetween(0.22, 0.26);
            loop.rig.leave();
            assertThat(loop.run(0.5).alarms()).isEmpty();
            assertThat(plc.register).isEqualTo(100);
        }
    }

    @Test
    void theOverrideKeepsToItsLimitsAndDoesNotWindUp() {
        try (Loop loop =
                writing("force: {hold: 450, override_percent: [80, 120]}").cut(1.5, 10)) {
            assertThat(plc.register).isEqualTo(120);
            loop.cut(5, 0.6);
            assertThat(plc.register).isEqualTo(80);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing", "frozen", "clipped", "absurd", "gap", "unknown tool", "chipped"})
    void aBadSignalBringsBackTheProgrammedFeed(String fault) {
        try (Loop loop = holding()) {
            switch (fault) {
                case "missing" -> loop.fault = sample -> sample.values[0] = Double.NaN;
                case "frozen" -> loop.fault = sample -> sample.values[0] = 300;
                case "clipped" -> loop.fault = sample -> sample.values[0] = Math.min(sample.values[0], 300);
                case "absurd" -> loop.fault = sample -> sample.values[0] = 1e30;
                case "unknown tool" -> loop.machine.toolKnown = false;
                case "chipped" -> loop.fault = sample -> sample.values[0] *= 0.75;
                default -> {
                    loop.supervision.gap();
                    await().until(loop.supervision.outputs().get(0)::upToDate);
                    assertThat(plc.register).isEqualTo(100);
                    return;
                }
            }
            loop.run(0.15);
            assertThat(plc.register).isEqualTo(100);
            loop.run(1);
            assertThat(plc.register).isEqualTo(100);
        }
    }

    @Test
    void soDoSilenceAndTheCollectorsEnd() {
        try (Loop loop = holding()) {
            await().until(() -> plc.register == 100);
            loop.run(1);
            assertThat(plc.register).isGreaterThan(140);
        }
        assertThat(plc.register).isEqualTo(100);
    }

    @Test
    void aSignalThatAControlReportsIsOnlyAdvisedOn() {
        try (Loop loop = writing("force: {hold: 450}")) {
            loop.supervision.channels(TurningRig.CHANNELS, List.of());
            loop.cut(2, 2);
            assertThat(plc.register).isEqualTo(100);
            assertThat(loop.reports.get(0).getAdvice().getWritten()).isFalse();
            assertThat(loop.reports.get(0).getAdvice().getFeedOverride()).isEqualTo(1.2);
        }
    }

    @Test
    void theFeedIsLoweredBeforeAnExitThatHasRepeated() {
        try (Loop loop = writing("exit: {feed_mm_rev: 0.07, before_s: 0.5}")) {
            List<Integer> inTheMiddle = new ArrayList<>();
            List<Integer> atExit = new ArrayList<>();
            for (int part = 0; part < 3; part++) {
                double count = part;
                loop.fault = sample -> sample.partCount = count;
                double end = loop.run(0.5).rig.fedMm() + 8;
                loop.cut(2, 1.5);
                inTheMiddle.add(plc.register);
                while (loop.rig.fedMm() < end) {
                    loop.turn();
                }
                atExit.add(plc.register);
                loop.rig.leave();
                loop.run(0.5);
            }
            assertThat(inTheMiddle).containsOnly(100);
            assertThat(atExit).containsExactly(100, 100, 50);
        }
    }

    @Test
    void withoutAnOutputThereIsOnlyAdvice() {
        try (Loop loop = new Loop(plc, 0.2, """
                goals:
                  T01:
                    force: {hold: 400, model: {gain: 760, depth_exponent: 0.65, feed_exponent: 0.63}}
                    chip_breaker: {feed_mm_rev: [0.25, 0.5], depth_mm: [1, 4]}
                    temperature: {gain: 200, speed_exponent: 0.3, feed_exponent: 0.2, hold_celsius: 700}
                """)) {
            CutAdvice advice = loop.run(0.5).cut(2, 1).advice();
            // (400 / (760 · 2^0.65))^(1 / 0.63) is 0.1766 mm, and (700 / (200 · 0.2^0.2))^(1 / 0.3) is 190.3 m/min.
            assertThat(advice.getFeedOverride()).isCloseTo(0.883, within(0.01));
            assertThat(advice.getAdvisedSpeedMMin()).isCloseTo(190.3, within(0.1));
            assertThat(advice.getChipWarning()).contains("feed of 0.20", "long chips");
            assertThat(advice.getWritten()).isFalse();
            assertThat(loop.supervision.outputs()).isEmpty();
        }
    }
}
