package io.flankwatch.collector;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Level;
import io.flankwatch.events.Fields;
import io.flankwatch.events.v1.CutPhase;
import io.flankwatch.events.v1.FrameBatch;
import io.flankwatch.events.v1.LevelQuality;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import io.flankwatch.events.v1.ToolMounted;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.events.v1.WearMeasured;
import java.util.UUID;
import java.util.function.Consumer;

/** Numbers one machine's reports, and gathers its frames into batches. Several threads may use it. */
public final class ReportStream {
    private static final int BATCH_FRAMES = 200;

    private final String machine;
    private final boolean simulated;
    private final Consumer<MachineReport> out;
    private final String stream = UUID.randomUUID().toString();
    private final FrameBatch.Builder batch = FrameBatch.newBuilder();
    private String batchStation = "";
    private long sequence;

    public ReportStream(String machine, boolean simulated, Consumer<MachineReport> out) {
        this.machine = Names.require("a machine's name", machine);
        this.simulated = simulated;
        this.out = out;
    }

    /** Starts a new tool, and returns its id. */
    public synchronized String mount(String station, long timeMs, ToolSettings settings) {
        flush();
        String id = UUID.randomUUID().toString();
        send(
                station,
                MachineReport.newBuilder()
                        .setMounted(ToolMounted.newBuilder()
                                .setToolId(id)
                                .setTimeMs(timeMs)
                                .setSettings(settings)));
        return id;
    }

    public synchronized void measure(String station, long timeMs, Measurement reading) {
        flush();
        WearMeasured.Builder measured = WearMeasured.newBuilder()
                .setId(UUID.randomUUID().toString())
                .setTimeMs(timeMs)
                .setWearMm(reading.wearMm());
        Fields.setIfKnown(reading.sigmaMm(), measured::setSigmaMm);
        Fields.setIfKnown(reading.cuttingSeconds(), measured::setCuttingTimeS);
        send(station, MachineReport.newBuilder().setMeasured(measured));
    }

    /** Adds a frame, dated to this time, to the batch. */
    public synchronized void add(String station, long timeMs, Frame frame) {
        if (!station.equals(batchStation) || batch.getFramesCount() >= BATCH_FRAMES || !hasChannelsOf(frame)) {
            flush();
        }
        if (batch.getFramesCount() == 0) {
            batchStation = station;
            frame.levels().forEach(level -> batch.addChannels(level.channel()));
        }
        batch.addFrames(message(timeMs, frame));
    }

    private boolean hasChannelsOf(Frame frame) {
        return batch.getChannelsList()
                .equals(frame.levels().stream().map(Level::channel).toList());
    }

    /** Sends any other content, after the frames that came before it. */
    public synchronized void report(String station, MachineReport.Builder content) {
        flush();
        send(station, content);
    }

    public synchronized void flush() {
        if (batch.getFramesCount() > 0) {
            send(batchStation, MachineReport.newBuilder().setFrames(batch));
            batch.clear();
        }
    }

    private void send(String station, MachineReport.Builder report) {
        out.accept(report.setMachine(machine)
                .setStation(station)
                .setStream(stream)
                .setSequence(++sequence)
                .setSimulated(simulated)
                .build());
    }

    private static SignalFrame message(long timeMs, Frame frame) {
        Conditions cut = frame.conditions();

        SignalFrame.Builder message = SignalFrame.newBuilder()
                .setTimeMs(timeMs)
                .setDurationS(frame.durationSeconds())
                .setPhase(CutPhase.valueOf("CUT_PHASE_" + frame.phase()))
                .setConditions(Fields.conditions(cut.speedMMin(), cut.feedMmRev(), cut.depthMm(), cut.material()))
                .setEndsCut(frame.endsCut());
        Fields.setIfKnown(frame.counterSeconds(), message::setCuttingTimeS);
        Fields.setIfKnown(frame.partCount(), message::setPartCount);
        for (Level level : frame.levels()) {
            message.addLevels(level.value()).addQualities(LevelQuality.valueOf("LEVEL_QUALITY_" + level.quality()));
        }
        return message.build();
    }
}
