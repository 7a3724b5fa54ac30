package io.flankwatch.collector.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.flankwatch.collector.output.Output;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.v1.AlarmSignal;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.events.v1.SourceState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StopOutputTest {
    private final Plc plc;

    StopOutputTest() throws Exception {
        plc = new Plc();
    }

    @AfterEach
    void stop() {
        plc.close();
    }

    private Loop cutting(String settings) {
        return new Loop(plc, 0.2, "stop: {hold_s: 0.2, " + settings + "}")
                .run(1)
                .cut(2, 3);
    }

    @Test
    void aBreakPulsesTheCoilAndIsReportedWithItsSignal() {
        try (Loop loop =
                cutting("modbus: " + plc.modbus("coil: 13, count_from: 1")).connected()) {
            assertThat(plc.stops).isEmpty();
            loop.rig.breakEdge();
            loop.run(1.5);
            assertThat(plc.stops).hasSize(1);
            await().until(() -> !plc.coil);

            ProcessAlarm alarm = loop.alarms().get(0);
            assertThat(alarm.getKind()).isEqualTo("BREAKAGE");
            assertThat(alarm.getStops()).isTrue();
            AlarmSignal signal = loop.reports.get(loop.reports.size() - 1).getAlarmSignal();
            assertThat(signal.getAlarmId()).isEqualTo(alarm.getId());
            assertThat(signal.getStartS()).isCloseTo(-2, within(0.001));
            assertThat(signal.getPeriodS()).isCloseTo(1 / Loop.RATE_HZ, within(1e-9));
            List<Float> force = signal.getTraces(0).getValuesList();
            assertThat(force).hasSizeBetween(6000, 6002);
            // The fragment jams for 2 ms before the force falls.
            assertThat(signal.getStartS() + force.indexOf(Collections.max(force)) * signal.getPeriodS())
                    .isBetween(-0.003, 0.0);
        }
    }

    @Test
    void onlyTheNamedAlarmsStop() {
        for (String alarms : List.of("", "alarms: [chipping], ")) {
            try (Loop loop =
                    cutting(alarms + "modbus: " + plc.modbus("coil: 12")).connected()) {
                loop.fault = sample -> sample.values[0] *= 1.3;
                assertThat(loop.run(0.2).alarms())
                        .extracting(ProcessAlarm::getKind)
                        .containsExactly("CHIPPING");
                assertThat(plc.stops).hasSize(alarms.isEmpty() ? 0 : 1);
            }
        }
    }

    @Test
    void aStationThatIsKnownToMeetACrossHoleDoesNotStopThere() {
        for (String known : List.of("interrupted: [T01]\n", "")) {
            try (Loop loop = new Loop(plc, 0.2, known + "stop: {modbus: " + plc.modbus("coil: 12") + "}")
                    .connected()
                    .run(1)
                    .cut(2, 1)) {
                loop.fault = sample -> {
                    if (sample.timeSeconds * Loop.RPM / 60 % 1 > 0.8) {
                        Arrays.setAll(sample.values, c -> 0.02 * sample.values[c]);
                    }
                };
                loop.run(0.5);
                assertThat(plc.stops).hasSize(known.isEmpty() ? 1 : 0);
            }
        }
    }

    @Test
    void aDeadLinkShowsAndAStopWaitsForIt() throws Exception {
        try (Loop loop = cutting("modbus: " + plc.modbus("coil: 12")).connected()) {
            Output output = loop.supervision.outputs().get(0);
            plc.close();
            await().until(() -> output.health().getDetail().contains("no connection"));
            assertThat(output.health().getState()).isEqualTo(SourceState.SOURCE_STATE_CONNECTING);
            loop.rig.breakEdge();
            assertThat(loop.run(0.1).alarms()).hasSize(1);
            plc.start();
            await().until(() -> plc.stops.size() == 1 && !plc.coil);
            assertThat(output.health().getDetail()).isEmpty();
        }
    }

    @Test
    void aWrongCoilShowsBeforeItIsNeeded() {
        try (Loop loop = cutting("modbus: " + plc.modbus("coil: 99"))) {
            await().until(() ->
                    loop.supervision.outputs().get(0).health().getDetail().contains("no such coil"));
        }
    }

    @Test
    void aFastSignalIsKeptForAShorterTime() {
        List<AlarmSignal> kept = new ArrayList<>();
        List<String> channels = List.of("force_x_n", "force_y_n", "force_z_n");
        SignalKeeper keeper = new SignalKeeper(channels, channels, (station, signal) -> kept.add(signal));
        Sample sample = new Sample(3);
        for (int i = 0; i < 300_000; i++) {
            sample.timeSeconds = i / 1e5;
            sample.values[1] = i;
            keeper.add(sample);
            if (i == 200_000) {
                keeper.keep("id", "1", new Alarm(Alarm.Kind.BREAKAGE, 2, 2, "", 0, 0, 0, 0));
            }
        }
        AlarmSignal signal = kept.get(0);
        assertThat(signal.getTraces(1).getValuesCount()).isEqualTo(50_000);
        assertThat(signal.getTraces(1).getValues((int) Math.round(-signal.getStartS() / signal.getPeriodS())))
                .isEqualTo(200_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            stop: {hold_s: 1}                                          | set one of modbus and opcua
            stop: {modbus: {address: 127.0.0.1}}                       | coil is missing
            stop: {alarms: [fire], modbus: {}}                         | alarms must list some of breakage, chipping
            stop: {opcua: {url: 'opc.tcp://127.0.0.1', node: Stop}}    | is not a node id
            feed_override: {modbus: {address: 127.0.0.1, register: 1}} | needs a station under goals
            goals: {T1: {force: {}}}                                   | hold is missing
            goals: {T1: {force: {hold: 1, override_percent: [110, 150]}}} | include 100
            goals: {T1: {force: {hold: 1, channel: Fz}}}               | channel must name a signal
            goals: {T1: {force: {hold: 1, model: {gain: 1, feed_exponent: 9}}}} | feed_exponent must be from 0.1 to 2
            goals: {T1: {chip_breaker: {feed_mm_rev: [0.4, 0.1]}}}     | the smaller first
            most_lode: 5                                               | unknown setting
            """)
    void aMistakeInTheSettingsNamesItsLine(String section, String cause) {
        assertThatThrownBy(() -> Loop.settings(section))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 2", cause);
    }
}
