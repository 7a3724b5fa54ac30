package io.flankwatch.launcher.plant;

import static java.util.Objects.requireNonNull;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.collector.SimulatorSource;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.Stretcher;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.simulator.Lathe;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the collector of a simulated lathe sends, a frame to a report. It is worked out once, for many lathes to play. */
public final class Tape {
    private static final int PARTS_PER_READING = 6;

    /**
     * One report.
     *
     * @param dueMs when it is sent, counted from the tape's start like the times in it
     * @param closesMs the end of the stretch that it completes, or 0
     */
    record Take(long dueMs, MachineReport report, long closesMs) {}

    final List<Take> takes = new ArrayList<>();
    private final Map<String, Stretcher> stretchers = new HashMap<>();
    private long dueMs;
    private long closesMs;

    /** The settings of a tool for each of the simulated operations, with a profile learnt from other lives. */
    public static Map<Operation, ToolSettings> settings() {
        Map<Operation, ToolSettings> settings = new HashMap<>();
        for (Operation operation : SimulatorSource.OPERATIONS) {
            settings.put(
                    operation,
                    ToolSettings.newBuilder()
                            .setProfileYaml(ProfileWriter.yaml(SimulatedLives.profile(operation)))
                            .build());
        }
        return settings;
    }

    public Tape(long seed, Duration length, Map<Operation, ToolSettings> settings) {
        Lathe lathe = new Lathe(seed, SimulatorSource.OPERATIONS, PARTS_PER_READING);
        Recorder recorder = new Recorder(settings);
        while (lathe.seconds() < length.toSeconds()) {
            lathe.makePart(recorder);
        }
        recorder.framer.finish();
    }

    long lengthMs() {
        return dueMs + 500;
    }

    private final class Recorder implements Lathe.Observer {
        private final ReportStream out =
                new ReportStream("tape", true, report -> takes.add(new Take(dueMs, report, closesMs)));
        private final Framer framer = new Framer(Lathe.CHANNELS, this::send);
        private final Map<Operation, ToolSettings> settings;
        private String station = "";

        Recorder(Map<Operation, ToolSettings> settings) {
            this.settings = settings;
        }

        @Override
        public void mounted(Operation operation, double seconds) {
            framer.finish();
            stretchers.remove(operation.station());
            out.mount(operation.station(), Math.round(1000 * seconds), requireNonNull(settings.get(operation)));
        }

        @Override
        public void sampled(Operation operation, Sample sample) {
            if (!operation.station().equals(station)) {
                framer.finish();
                station = operation.station();
            }
            framer.add(sample);
        }

        @Override
        public void measured(Operation operation, double seconds, double wearMm, double sigmaMm) {
            out.measure(
                    operation.station(),
                    Math.round(1000 * seconds),
                    new Measurement("", 0, wearMm, sigmaMm, Double.NaN));
        }

        private void send(Frame frame) {
            dueMs = Math.max(dueMs, frame.timeMs());
            stretchers
                    .computeIfAbsent(station, name -> new Stretcher())
                    .add(frame)
                    .forEach(done -> closesMs = done.timeMs());
            out.add(station, frame.timeMs(), frame);
            out.flush();
            closesMs = 0;
        }
    }
}
