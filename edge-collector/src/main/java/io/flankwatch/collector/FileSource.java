package io.flankwatch.collector;

import io.flankwatch.collector.supervision.RecordedAlarms;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.files.Findings;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.files.recording.MeasurementFile;
import io.flankwatch.files.recording.Recording;
import io.flankwatch.files.table.Input;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recording, sent as one new tool and dated to end now. */
public final class FileSource implements Source {
    /** Almost six days of signals. All frames are held, since the last one's time dates the first. */
    public static final int MOST_FRAMES = 1_000_000;

    private final String station;
    private final ToolSettings settings;
    private final List<Frame> frames = new ArrayList<>();
    private final RecordedAlarms alarms = new RecordedAlarms();
    private final List<Measurement> measurements;
    private final Clock clock;
    private String toolId = "";

    /** Reads the files whole, so that nothing is sent of a recording that cannot be used. */
    public FileSource(
            Path file, @Nullable Path measurementFile, String station, Setup setup, Findings findings, Clock clock) {
        this(
                Input.of(file),
                measurementFile == null ? null : Input.of(measurementFile),
                station,
                setup,
                findings,
                clock);
    }

    public FileSource(
            Input file, @Nullable Input measurementFile, String station, Setup setup, Findings findings, Clock clock) {
        this.station = Names.require("a station's name", station);
        this.clock = clock;
        settings = settings(setup);
        measurements = measurementFile == null ? List.of() : MeasurementFile.read(measurementFile, file, findings);
        try (Recording recording = Recording.open(file, setup, findings)) {
            alarms.read(
                    recording,
                    frame -> {
                        if (frames.size() == MOST_FRAMES) {
                            throw new BadInputException(
                                    file + ": more than the limit of " + MOST_FRAMES + " half-second frames");
                        }
                        frames.add(frame);
                    },
                    clock);
        }
        if (endMs() - startMs() >= clock.millis()) {
            throw new BadInputException(file + ": its times span more than 50 years; is time_s in seconds?");
        }
    }

    /** Names only what differs from the profile, so that a later version's limit still applies. */
    static ToolSettings settings(Setup setup) {
        ToolSettings.Builder settings = ToolSettings.newBuilder().setUsed(setup.used());
        Profile profile = setup.profile();
        if (profile != null) {
            settings.setProfileYaml(ProfileWriter.yaml(profile));
        }
        Policy own = setup.policy();
        Policy usual = Setup.of(profile).policy();
        Fields.setIfKnown(own.limitMm() == usual.limitMm() ? Double.NaN : own.limitMm(), settings::setLimitMm);
        Fields.setIfKnown(own.risk() == usual.risk() ? Double.NaN : own.risk(), settings::setRisk);
        Fields.setIfKnown(
                own.partSeconds() == usual.partSeconds() ? Double.NaN : own.partSeconds(), settings::setPartS);
        Fields.setIfKnown(setup.initialWearMm(), settings::setInitialWearMm);
        return settings.build();
    }

    @Override
    public boolean simulated() {
        return false;
    }

    @Override
    public boolean canWait() {
        return true;
    }

    @Override
    public void run(ReportStream out) {
        long shiftMs = clock.millis() - endMs();
        long mountedMs = shiftMs + startMs();
        toolId = out.mount(station, mountedMs, settings);
        Deque<Measurement> waiting = new ArrayDeque<>(measurements);
        Map<Long, List<MachineReport.Builder>> found = alarms.byPlace(shiftMs);
        long sent = 0;
        for (Frame frame : frames) {
            found.getOrDefault(sent++, List.of()).forEach(report -> out.report(station, report));
            while (!waiting.isEmpty() && waiting.getFirst().timeMs() < frame.timeMs()) {
                Measurement reading = waiting.removeFirst();
                out.measure(station, Math.max(mountedMs, shiftMs + reading.timeMs()), reading);
            }
            out.add(station, shiftMs + frame.timeMs(), frame);
        }
        found.getOrDefault(sent, List.of()).forEach(report -> out.report(station, report));
        waiting.forEach(reading -> out.measure(station, shiftMs + reading.timeMs(), reading));
        out.flush();
    }

    public String toolId() {
        return toolId;
    }

    public int frameCount() {
        return frames.size();
    }

    private long startMs() {
        return frames.stream()
                .mapToLong(frame -> frame.timeMs() - (long) Math.ceil(1000 * frame.durationSeconds()) - 1)
                .min()
                .orElseThrow();
    }

    private long endMs() {
        return Stream.concat(
                        frames.stream().map(Frame::timeMs),
                        measurements.stream().map(Measurement::timeMs))
                .max(Long::compare)
                .orElseThrow();
    }
}
