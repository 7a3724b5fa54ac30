package io.flankwatch.collector.supervision;

import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Framer;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.core.signal.SampleSource;
import io.flankwatch.events.v1.MachineReport;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The alarms and working points of a recording, held until it is sent, each at its place among the frames. */
public final class RecordedAlarms {
    /** As many as the API keeps for a machine. */
    private static final int MOST_SIGNALS = 50;

    private static final int MOST_ALARMS = 100_000;

    private final List<Found> found = new ArrayList<>();
    /** The last working point that was calm, and the last that chattered. */
    private final Map<Boolean, Found> points = new HashMap<>();

    private long frames;
    private int signals;

    private record Found(long framesBefore, MachineReport report) {}

    /** Reads to the end through the collector's signal path. */
    public void read(SampleSource recording, Consumer<Frame> out, Clock clock) {
        MachineState machine = new MachineState();
        Sample sample = new Sample(recording.channels().size());
        try (Supervision supervision =
                new Supervision(SupervisionSettings.USUAL, (station, report) -> keep(report), clock)) {
            supervision.channels(recording.channels(), recording.channels());
            Framer framer = new Framer(recording.channels(), frame -> {
                frames++;
                out.accept(supervision.frame(machine.station, frame));
            });
            while (recording.read(sample)) {
                supervision.sample(sample, machine);
                framer.add(sample);
            }
            framer.finish();
        }
    }

    private void keep(MachineReport.Builder report) {
        if (report.getAdvice().hasSpindleRpm()) {
            points.put(report.getAdvice().getChatters(), new Found(frames, report.build()));
        } else if (report.hasAlarm() || (report.hasAlarmSignal() && signals++ < MOST_SIGNALS)) {
            if (found.size() == MOST_ALARMS) {
                throw new BadInputException("the recording raises more than the limit of " + MOST_ALARMS + " alarms");
            }
            found.add(new Found(frames, report.build()));
        }
    }

    /** By the number of frames that came before them, with their times shifted. */
    public Map<Long, List<MachineReport.Builder>> byPlace(long shiftMs) {
        return Stream.concat(found.stream(), points.values().stream())
                .collect(Collectors.groupingBy(
                        Found::framesBefore,
                        Collectors.mapping(
                                one -> Supervision.dated(one.report.toBuilder(), timeMs -> timeMs + shiftMs),
                                Collectors.toList())));
    }
}
