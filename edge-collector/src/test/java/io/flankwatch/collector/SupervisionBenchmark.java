package io.flankwatch.collector;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.merge.Playback;
import io.flankwatch.collector.modbus.ModbusOutlet;
import io.flankwatch.collector.output.Outlet;
import io.flankwatch.collector.supervision.Plc;
import io.flankwatch.collector.supervision.Supervision;
import io.flankwatch.collector.supervision.SupervisionSettings;
import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.core.control.Goals;
import io.flankwatch.core.control.Range;
import io.flankwatch.files.Settings;
import io.flankwatch.simulator.TurningRig;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The delay to the stop output, and the speed of the signal path, each beside the same without supervision. */
class SupervisionBenchmark {
    private static final int WARM_UP = 20;
    private static final int BREAKS = 500;
    private static final int RATE_HZ = 25_000;

    /** From the millisecond of samples that decides leaving the acquisition program, to the coil being set in the PLC. */
    @Test
    void fromSampleToStop(@TempDir Path folder) throws Exception {
        TurningRig rig = CutOffCollector.rig();
        byte[] air = CutOffCollector.rows(rig, 0.5);
        rig.cut(2);
        byte[] cut = CutOffCollector.rows(rig, 0.7);
        rig.breakEdge();
        byte[] jam = CutOffCollector.rows(rig, 0.0025);
        byte[] deciding = CutOffCollector.rows(rig, 0.001);
        rig.leave();
        byte[] after = CutOffCollector.rows(rig, 1.2);
        double[] stop = new double[BREAKS];
        double[] bare = new double[BREAKS];
        try (CutOffCollector lathe = new CutOffCollector(folder);
                Plc other = new Plc();
                Outlet.Connection coil = Settings.parse(
                                "", other.modbus("coil: 12"), in -> new ModbusOutlet(in, Outlet.Signal.SWITCH))
                        .connect()) {
            for (int trial = -WARM_UP; trial < BREAKS; trial++) {
                for (byte[] rows : List.of(after, air, cut, jam)) {
                    lathe.send(rows);
                }
                coil.write(0);
                Thread.sleep(trial < 0 ? 300 : 80);
                assertThat(lathe.plc.stops).isEmpty();
                long sent = System.nanoTime();
                lathe.send(deciding);
                stop[Math.max(0, trial)] = (lathe.plc.stops.poll(10, TimeUnit.SECONDS) - sent) / 1e6;
                Thread.sleep(10);
                sent = System.nanoTime();
                coil.write(1);
                bare[Math.max(0, trial)] = (other.stops.take() - sent) / 1e6;
            }
        }
        print("Sample to stop output", stop);
        print("A Modbus write alone", bare);
    }

    private static void print(String what, double[] ms) {
        Arrays.sort(ms);
        System.out.printf(
                "%s: median %.2f ms, p99 %.2f ms, longest %.2f ms%n",
                what, ms[BREAKS / 2], ms[BREAKS * 99 / 100], ms[BREAKS - 1]);
    }

    /** Four channels at 25 kHz through merger, supervision with force advice, and framer, on one thread. */
    @Test
    void signalPath() {
        Goals goals =
                new Goals(new Goals.Force("force_cutting_n", 900, new Range(0.5, 1.2), 0.25, null), null, null, null);
        for (double depthMm : new double[] {1, 2.5}) {
            double[][] rows = cuts(depthMm);
            List<String> alarms = new ArrayList<>();
            double[] plain = new double[7];
            double[] supervised = new double[7];
            for (int round = 0; round < plain.length; round++) {
                alarms.clear();
                plain[round] = timesRealTime(rows, new Tap() {});
                supervised[round] = timesRealTime(
                        rows,
                        new Supervision(
                                SupervisionSettings.advising(Map.of("1", goals)),
                                (station, report) ->
                                        alarms.add(report.getAlarm().getKind()),
                                Clock.systemUTC()));
            }
            Arrays.sort(plain);
            Arrays.sort(supervised);
            System.out.printf(
                    "With %d chatter alarms: %.0f times real time; %.0f without supervision%n",
                    Collections.frequency(alarms, "CHATTER"), supervised[3], plain[3]);
        }
    }

    /** A minute, with five cuts of 10 s. */
    private static double[][] cuts(double depthMm) {
        TurningRig rig =
                new TurningRig(1, RATE_HZ, ForceLaw.EXAMPLE, new Lobes(new Mode(160, 0.02, 33), 850), 1008, 0.2);
        double[][] rows = new double[60 * RATE_HZ][];
        for (int i = 0; i < rows.length; i++) {
            if (i % (12 * RATE_HZ) == RATE_HZ) {
                rig.cut(depthMm);
            } else if (i % (12 * RATE_HZ) == 11 * RATE_HZ) {
                rig.leave();
            }
            double[] force = rig.next().values;
            rows[i] = new double[] {force[0], force[1], 0.6 * force[1], 3 + force[0] / 200, 1008};
        }
        return rows;
    }

    private static double timesRealTime(double[][] rows, Tap tap) {
        Playback path = new Playback(Rules.USUAL, tap, note -> {});
        path.connected(
                List.of("force_cutting_n", "force_feed_n", "force_radial_n", "current_spindle_a", "spindle_rpm"));
        long start = System.nanoTime();
        for (int i = 0; i < rows.length; i++) {
            path.row((double) i / RATE_HZ, rows[i]);
        }
        path.end();
        return rows.length * 1e9 / RATE_HZ / (double) (System.nanoTime() - start);
    }
}
