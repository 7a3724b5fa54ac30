package io.flankwatch.launcher.plant;

import static java.util.Objects.requireNonNull;

import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import io.flankwatch.events.v1.ToolMounted;
import io.flankwatch.events.v1.WearMeasured;
import java.util.HashMap;
import java.util.Map;

/** One lathe that plays a tape under its own name and clock, and starts over with new tools at the end. */
public final class Player {
    /**
     * A report to send.
     *
     * @param toolId the tool on the report's station
     * @param closesMs the time of the estimate that it gives rise to, or 0
     */
    public record Played(MachineReport report, String toolId, long closesMs) {}

    private final String machine;
    private final String stream;
    private final Tape tape;
    private final Map<String, String> tools = new HashMap<>();
    private long originMs;
    private int place;
    private long sequence;

    /** A pause ends a stretch early, so the tape's stretches hold again only from the next cut. */
    private boolean outOfStep;

    public Player(String machine, Tape tape, long startMs) {
        this.machine = machine;
        stream = Fields.derivedUuid(machine);
        this.tape = tape;
        originMs = startMs;
    }

    public String machine() {
        return machine;
    }

    /** When the next report is due. */
    public long dueMs() {
        return originMs + tape.takes.get(place).dueMs();
    }

    /** The lathe stands still until then. */
    public void resumeAt(long timeMs) {
        originMs += Math.max(0, timeMs - dueMs());
        outOfStep = true;
    }

    public Played next() {
        Tape.Take take = tape.takes.get(place);
        MachineReport.Builder report =
                take.report().toBuilder().setMachine(machine).setStream(stream).setSequence(++sequence);
        switch (report.getContentCase()) {
            case MOUNTED -> {
                ToolMounted.Builder mount = report.getMountedBuilder();
                mount.setToolId(Fields.derivedUuid(machine, sequence)).setTimeMs(originMs + mount.getTimeMs());
                tools.put(report.getStation(), mount.getToolId());
            }
            case MEASURED -> {
                WearMeasured.Builder reading = report.getMeasuredBuilder();
                reading.setId(Fields.derivedUuid(machine, sequence)).setTimeMs(originMs + reading.getTimeMs());
            }
            default ->
                report.getFramesBuilder()
                        .getFramesBuilderList()
                        .forEach(frame -> frame.setTimeMs(originMs + frame.getTimeMs()));
        }
        Played played = new Played(
                report.build(),
                requireNonNull(tools.get(report.getStation())),
                take.closesMs() == 0 || outOfStep ? 0 : originMs + take.closesMs());
        outOfStep &= report.getFrames().getFramesList().stream().noneMatch(SignalFrame::getEndsCut);
        if (++place == tape.takes.size()) {
            place = 0;
            originMs += tape.lengthMs();
        }
        return played;
    }
}
