package io.flankwatch.collector.supervision;

import static org.awaitility.Awaitility.await;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.output.Output;
import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.v1.CutAdvice;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.files.Findings;
import io.flankwatch.files.Settings;
import io.flankwatch.simulator.TurningRig;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** A simulated lathe with the paper's force law, whose feed follows a PLC's register, under a collector's supervision. */
final class Loop implements AutoCloseable {
    static final double RATE_HZ = 2000;
    static final double RPM = 1200;
    static final Lobes STIFF = new Lobes(new Mode(700, 0.04, 200), 900);
    /** The PLC reads its register every 10 ms. */
    private static final int SCAN_SAMPLES = 20;

    final TurningRig rig;
    final Supervision supervision;
    final MachineState machine = new MachineState();
    final List<MachineReport> reports = new ArrayList<>();
    Consumer<Sample> fault = sample -> {};
    private final Plc plc;

    /** Takes the lines of the section {@code supervision}. */
    Loop(Plc plc, double feedMmRev, String section) {
        this.plc = plc;
        rig = new TurningRig(1, RATE_HZ, ForceLaw.EXAMPLE, STIFF, RPM, feedMmRev);
        supervision =
                new Supervision(settings(section), (station, report) -> reports.add(report.build()), Clock.systemUTC());
        supervision.channels(TurningRig.CHANNELS, TurningRig.CHANNELS);
    }

    static SupervisionSettings settings(String section) {
        Context context = new Context(Path.of("lathe.yaml"), "lathe", new Findings(note -> {}), Clock.systemUTC());
        return Settings.parse(
                "lathe.yaml", "supervision:\n" + section.indent(2), in -> SupervisionSettings.read(in, context));
    }

    Loop connected() {
        await().until(() -> supervision.outputs().stream().allMatch(Output::connected));
        return this;
    }

    /** Runs for a revolution, and returns its mean cutting force. The lathe's time stands while a write is on its way. */
    double turn() {
        int samples = (int) (RATE_HZ * 60 / RPM);
        double sum = 0;
        for (int i = 1; i <= samples; i++) {
            Sample sample = rig.next();
            sum += sample.values[0];
            fault.accept(sample);
            supervision.sample(sample, machine);
            if (i % SCAN_SAMPLES == 0) {
                while (supervision.outputs().stream().anyMatch(output -> output.connected() && !output.upToDate())) {
                    LockSupport.parkNanos(100_000);
                }
                rig.feedOverride(plc.register < 0 ? 1 : plc.register / 100.0);
            }
        }
        return sum / samples;
    }

    Loop run(double seconds) {
        for (int turn = 0; turn < Math.round(seconds * RPM / 60); turn++) {
            turn();
        }
        return this;
    }

    Loop cut(double depthMm, double seconds) {
        rig.cut(depthMm);
        return run(seconds);
    }

    List<ProcessAlarm> alarms() {
        return reports.stream()
                .filter(MachineReport::hasAlarm)
                .map(MachineReport::getAlarm)
                .toList();
    }

    /** That of the next period. */
    CutAdvice advice() {
        reports.clear();
        // Advice is reported every few seconds of the wall clock, and at once for another station.
        supervision.channels(TurningRig.CHANNELS, TurningRig.CHANNELS);
        run(0.5);
        return reports.get(0).getAdvice();
    }

    @Override
    public void close() {
        supervision.close();
    }
}
