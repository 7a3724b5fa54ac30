package io.flankwatch.simulator;

import static io.flankwatch.core.process.ProcessState.AIR;
import static io.flankwatch.core.process.ProcessState.BROKEN;
import static io.flankwatch.core.process.ProcessState.ENTRY;
import static io.flankwatch.core.process.ProcessState.EXIT;
import static io.flankwatch.core.process.ProcessState.STEADY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.process.Supervisor;
import io.flankwatch.core.signal.Phase;
import io.flankwatch.core.signal.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupervisorTest {
    private static final Lobes STIFF = new Lobes(new Mode(700, 0.04, 200), 900);

    private static TurningRig rig(double rateHz, double rpm) {
        return new TurningRig(7, rateHz, ForceLaw.EXAMPLE, STIFF, rpm, 0.25);
    }

    private static Supervised inACut() {
        return new Supervised(rig(5000, 1000)).run(1).cut(2, 2);
    }

    @ParameterizedTest
    @CsvSource({"10, 600", "100, 1500", "1000, 200", "1000, 3000", "20000, 200", "20000, 4000"})
    void aSoundCutGoesThroughItsStatesAtAnyRateAndSpeed(double rateHz, double rpm) {
        Supervised lathe = new Supervised(rig(rateHz, rpm)).run(2).cut(2, 3).leave(2);
        assertThat(lathe.states).containsExactly(AIR, ENTRY, STEADY, EXIT, AIR);
        assertThat(lathe.alarms).isEmpty();
    }

    @Test
    void shouldersAndOverridesAreNoFaults() {
        Supervised lathe = inACut().cut(3, 1).cut(0.8, 1).cut(4, 1);
        lathe.fault = sample -> sample.conditions = Conditions.UNKNOWN;
        for (double share : new double[] {1.5, 0.5, 0, 1}) {
            lathe.rig.feedOverride(share);
            lathe.run(1);
        }
        assertThat(lathe.cut(2, 1).cut(3.5, 1).leave(1).alarms).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1000, 600", "2000, 1500", "10000, 300", "50000, 3000"})
    void aBreakIsFoundWithinMilliseconds(double rateHz, double rpm) {
        Supervised lathe = new Supervised(rig(rateHz, rpm)).run(1).cut(2, 2);
        double broke = lathe.rig.seconds();
        lathe.rig.breakEdge();
        lathe.run(0.9);
        assertThat(lathe.kinds()).containsExactly(Alarm.Kind.BREAKAGE);
        assertThat(lathe.alarms.get(0).timeSeconds() - broke).isBetween(0.002, 0.0051);
        assertThat(lathe.supervisor.state()).isEqualTo(BROKEN);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Double.NaN, 1e12})
    void aSensorThatFailsIsNoBreak(double reading) {
        Supervised lathe = inACut();
        lathe.fault = sample -> Arrays.fill(sample.values, reading);
        assertThat(lathe.run(1).alarms).isEmpty();
    }

    @Test
    void oneWildSampleIsNoBreak() {
        Supervised lathe = inACut();
        for (double factor : new double[] {0, 5, -3}) {
            lathe.fault = sample -> Arrays.setAll(sample.values, c -> factor * sample.values[c]);
            lathe.step();
            lathe.fault = sample -> {};
            lathe.run(0.3);
        }
        assertThat(lathe.alarms).isEmpty();
    }

    @Test
    void aChipIsReportedAndItsFrameLeftOutOfTheWear() {
        Supervised lathe = inACut().run(1.2);
        int before = lathe.frames.size();
        lathe.fault = sample -> sample.values[1] *= 1.25;
        lathe.run(3);
        assertThat(lathe.kinds()).containsExactly(Alarm.Kind.CHIPPING);
        assertThat(lathe.alarms.get(0).channel()).isEqualTo("force_feed_n");
        assertThat(lathe.alarms.get(0).share()).isCloseTo(0.25, within(0.02));
        assertThat(lathe.frames.get(before).phase()).isEqualTo(Phase.TRANSIENT);
        assertThat(lathe.frames.get(lathe.frames.size() - 1).phase()).isEqualTo(Phase.STEADY);
    }

    @Test
    void aBlowInAirIsACollisionOnceTheUsualLoadIsKnown() {
        Supervised lathe = inACut().leave(1).cut(2, 1).leave(1).cut(1, 1).leave(1);
        double hit = lathe.rig.seconds();
        lathe.fault = sample -> sample.values[1] += Math.min(4000, 1e6 * (sample.timeSeconds - hit));
        assertThat(lathe.run(0.5).kinds()).containsExactly(Alarm.Kind.COLLISION);
        assertThat(lathe.alarms.get(0).timeSeconds() - hit).isLessThan(0.01);
    }

    @Test
    void aSetLimitHoldsFromTheFirstCut() {
        assertThat(new Supervised(rig(5000, 1000), 1200).run(1).cut(2, 1).kinds())
                .isEmpty();
        assertThat(new Supervised(rig(5000, 1000), 1200).run(1).cut(5, 1).kinds())
                .containsExactly(Alarm.Kind.COLLISION);
    }

    @Test
    void aStationThatFeedsThroughAirWhereItUsedToCutHasNoTool() {
        Supervised lathe = new Supervised(rig(1000, 1000));
        for (int part = 0; part < 4; part++) {
            lathe.supervisor.toolCalled("T1");
            lathe.run(1).cut(2, 1).leave(0.5);
            // This one has never cut, so nothing is expected of it.
            lathe.supervisor.toolCalled("T2");
            lathe.run(4);
        }
        assertThat(lathe.alarms).isEmpty();
        lathe.supervisor.toolCalled("T1");
        assertThat(lathe.run(4).kinds()).containsExactly(Alarm.Kind.MISSING_TOOL);
    }

    @ParameterizedTest
    @CsvSource({"NONE,", "BREAKAGE, BREAKAGE", "CHATTER, CHATTER"})
    void aLathesMishapRaisesItsAlarmAndNoOther(Mishap mishap, Alarm.Kind expected) {
        List<Alarm> alarms = new ArrayList<>();
        Supervisor supervisor = new Supervisor(Lathe.CHANNELS, alarms::add);
        Lathe lathe = new Lathe(5, List.of(Operation.ROUGHING, Operation.FINISHING), 6, 0.9);
        for (int part = 0; part < 30; part++) {
            lathe.makePart(
                    new Lathe.Observer() {
                        @Override
                        public void sampled(Operation operation, Sample sample) {
                            supervisor.add(sample);
                        }
                    },
                    part == 10 ? mishap : Mishap.NONE);
        }
        assertThat(alarms.stream().map(Alarm::kind).distinct())
                .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
    }
}
