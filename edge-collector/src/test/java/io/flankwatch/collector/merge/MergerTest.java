package io.flankwatch.collector.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.SamplePath;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.core.signal.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A control whose clock is three hours ahead, and a transducer that counts from zero. */
class MergerTest implements Tap {
    private static final double NOW = 1.7e9;
    private static final double AHEAD = NOW + 3 * 3600;

    private final Track control = new Track(SourceSetup.of("mtconnect", feed -> {}));
    private final Track transducer = new Track(SourceSetup.of("modbus", feed -> {}));
    private final List<String> notes = new ArrayList<>();
    private final List<Seen> seen = new ArrayList<>();
    private final Merger merger = new Merger(
            List.of(control, transducer),
            new SamplePath(Rules.USUAL, List.of(this), (station, frame) -> {}, notes::add),
            notes::add);

    private record Seen(double seconds, double rpm, double current) {}

    @Override
    public void sample(Sample sample, MachineState machine) {
        seen.add(new Seen(sample.timeSeconds - NOW, machine.spindleRpm, sample.values[0]));
    }

    @BeforeEach
    void connect() {
        merger.connected(control, List.of("spindle_rpm"));
        merger.connected(transducer, List.of("current_spindle"));
        merger.change(control, 0, AHEAD, NOW, 500, null);
    }

    private void poll(int fromTenth, int toTenth, double current) {
        for (int tenth = fromTenth; tenth < toTenth; tenth++) {
            merger.change(transducer, 0, tenth / 10.0, NOW + tenth / 10.0, current, null);
        }
    }

    @Test
    void aChangeThatArrivesLateIsPairedWithTheCurrentOfItsOwnMoment() {
        poll(0, 20, 5);
        poll(20, 50, 9);
        merger.change(control, 0, AHEAD + 2, NOW + 5, 900, null);
        merger.alive(control, AHEAD + 5, NOW + 5);

        assertThat(seen)
                .hasSizeBetween(47, 50)
                .allMatch(one ->
                        one.seconds < 2 ? one.rpm == 500 && one.current == 5 : one.rpm == 900 && one.current == 9);
        assertThat(control.clock.skewSeconds()).isEqualTo(3 * 3600);
    }

    @Test
    void aLostControlHoldsTheTransducerBackNoLongerAndItsValuesAreUnknown() {
        poll(0, 50, 5);
        assertThat(seen).isEmpty();
        merger.lost(control, false);
        assertThat(seen).hasSizeGreaterThan(45).allMatch(one -> Double.isNaN(one.rpm) && one.current == 5);
    }

    @Test
    void rowsAreSamplesAtOnceWithWhatTheControlLastSaid() {
        for (int row = 0; row < 1000; row++) {
            merger.row(transducer, row / 1000.0, NOW + row / 1000.0, new double[] {row});
        }
        assertThat(seen)
                .hasSize(1000)
                .allMatch(one -> one.rpm == 500 && Math.abs(one.current - 1000 * one.seconds) < 0.01);
    }

    @Test
    void aValueThatTwoSourcesGiveIsTakenFromTheFirst() {
        merger.connected(transducer, List.of("current_spindle", "spindle_rpm"));
        assertThat(notes).containsExactly("two sources give spindle_rpm; that of modbus is not used");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9995, 1.0005})
    void aClockThatRunsFastOrSlowStaysWithTheCollectorsAllShift(double rate) {
        SourceClock clock = new SourceClock(false);
        Random delay = new Random(1);
        for (double seconds = 0; seconds < 8 * 3600; seconds += 0.25) {
            double time = clock.time(AHEAD + rate * seconds, NOW + seconds + 0.1 * delay.nextDouble());
            assertThat(time - NOW).isCloseTo(seconds, within(0.15));
        }
    }
}
