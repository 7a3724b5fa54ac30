package io.flankwatch.launcher.inspect;

import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.process.Supervisor;
import io.flankwatch.core.signal.Cut;
import io.flankwatch.core.signal.CutLog;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.Findings;
import io.flankwatch.files.recording.Recording;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Runs a recording through the collector's signal path, and reports each thing as it is decided. */
final class RecordingEvents {
    private final Recording recording;
    private final Findings findings;
    private final Consumer<EventLine> out;

    /** What the file calls each channel. */
    private final Map<String, String> labels = new LinkedHashMap<>();

    private long cuts;

    RecordingEvents(Recording recording, Findings findings, Consumer<EventLine> out) {
        this.recording = recording;
        this.findings = findings;
        this.out = out;
        List<String> own = recording.labels();
        for (int c = 0; c < own.size(); c++) {
            String channel = recording.channels().get(c);
            labels.put(channel, Collections.frequency(own, own.get(c)) == 1 ? own.get(c) : channel);
        }
    }

    /** Returns a sentence on what was read. */
    String run() {
        List<String> channels = recording.channels();
        Supervisor supervisor = new Supervisor(channels, this::report);
        CutLog log = new CutLog(channels, supervisor::mark, this::report);
        Sample sample = new Sample(channels.size());
        boolean showsCuts = recording.showsCuts();
        String station = "";
        double firstSeconds = Double.NaN;
        long rows = 0;
        while (recording.read(sample)) {
            firstSeconds = rows++ == 0 ? sample.timeSeconds : firstSeconds;
            String named = recording.station();
            if (!named.isEmpty() && !named.equals(station)) {
                station = named;
                out.accept(EventLine.of("tool")
                        .seconds("time_s", sample.timeSeconds)
                        .text("station", station));
                supervisor.toolCalled(station);
            }
            if (showsCuts) {
                log.add(sample);
                supervisor.add(sample);
            }
        }
        log.finish();
        return String.format(
                Locale.ROOT,
                "Read %d %s over %.3f s, and found %d %s.",
                rows,
                rows == 1 ? "row" : "rows",
                sample.timeSeconds - firstSeconds,
                cuts,
                cuts == 1 ? "cut" : "cuts");
    }

    private void report(Cut cut) {
        cuts++;
        Map<String, Double> means = new LinkedHashMap<>();
        cut.means().forEach((channel, mean) -> means.put(label(channel), mean));
        cut.faults()
                .forEach((channel, why) -> findings.note(label(channel) + " has no mean in a cut where it is "
                        + why.name().toLowerCase(Locale.ROOT)));
        out.accept(EventLine.of("cut")
                .seconds("start_s", cut.startSeconds())
                .seconds("end_s", cut.endSeconds())
                .numbers("means", means));
    }

    private void report(Alarm alarm) {
        out.accept(EventLine.of(alarm.kind().label())
                .seconds("time_s", alarm.timeSeconds())
                .seconds("onset_s", alarm.onsetSeconds())
                .text("channel", label(alarm.channel()))
                .number("share", alarm.share())
                .number("frequency_hz", alarm.frequencyHz())
                .number("better_rpm", alarm.betterRpm()));
    }

    private String label(String channel) {
        return labels.getOrDefault(channel, channel);
    }
}
