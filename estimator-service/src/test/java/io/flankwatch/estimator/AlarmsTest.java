package io.flankwatch.estimator;

import static io.flankwatch.estimator.Pipeline.MACHINE;
import static io.flankwatch.estimator.Pipeline.START_MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.AlertRaised;
import io.flankwatch.events.v1.DeadLetter;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ProcessAlarm;
import io.flankwatch.events.v1.ProcessUpdate;
import io.flankwatch.events.v1.ToolCommand;
import io.flankwatch.events.v1.ToolMounted;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.events.v1.WearEstimate;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmsTest {
    private static final ToolSettings SETTINGS = ToolSettings.newBuilder()
            .setProfileYaml(ProfileWriter.yaml(SimulatedLives.profile(Operation.ROUGHING)))
            .build();
    private static final List<Frame> PART = Pipeline.frames(1, 1);
    private static final long PART_MS = 60_000;

    private Pipeline pipeline;
    private ReportStream stream;
    private String tool;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        pipeline = new Pipeline(stateDir);
        stream = new ReportStream(MACHINE, true, pipeline::send);
        tool = stream.mount("1", START_MS, SETTINGS);
        cutPart(0);
    }

    @AfterEach
    void stop() {
        pipeline.close();
    }

    private void cutPart(int number) {
        PART.forEach(frame -> stream.add("1", START_MS + number * PART_MS + frame.timeMs(), frame));
        stream.flush();
    }

    private String alarm(String kind, String channel, long afterMs) {
        String id = UUID.randomUUID().toString();
        stream.report(
                "1",
                MachineReport.newBuilder()
                        .setAlarm(ProcessAlarm.newBuilder()
                                .setId(id)
                                .setKind(kind)
                                .setChannel(channel)
                                .setTimeMs(START_MS + afterMs)
                                .setShare(-0.8)));
        return id;
    }

    private WearEstimate latest(String id) {
        List<WearEstimate> history = pipeline.history(id);
        return history.get(history.size() - 1);
    }

    private boolean isBroken(String id) {
        return latest(id).getState().toString().endsWith("BROKEN");
    }

    @Test
    void aBreakageSetsTheToolBrokenAtOnceAndForGoodUntilItIsDismissed() {
        String alarm = alarm("BREAKAGE", "force_cutting_n", PART_MS - 1);
        assertThat(isBroken(tool)).isTrue();
        assertThat(latest(tool).getTimeMs()).isEqualTo(START_MS + PART_MS - 1);
        assertThat(pipeline.read(Topic.PROCESS))
                .extracting(ProcessUpdate::getToolId)
                .containsExactly(tool);
        cutPart(1);
        assertThat(isBroken(tool)).isTrue();

        pipeline.send(ToolCommand.newBuilder().setToolId(tool).setDismissedAlarmId(alarm));
        assertThat(pipeline.history(tool))
                .noneMatch(estimate -> estimate.getState().toString().endsWith("BROKEN"));
        assertThat(pipeline.read(Topic.ALERTS))
                .extracting(AlertRaised::getId, AlertRaised::getCleared)
                .containsExactly(tuple(alarm, false), tuple(alarm, true));
    }

    @Test
    void aMotorsLoadAloneAlertsButDoesNotWriteTheToolOff() {
        alarm("BREAKAGE", "load_spindle", PART_MS - 1);
        assertThat(isBroken(tool)).isFalse();
        assertThat(pipeline.read(Topic.ALERTS)).extracting(AlertRaised::getKind).containsExactly("BREAKAGE");
    }

    @Test
    void aChangeThatIsReportedLateHandsTheBreakageToTheNewEdge() {
        cutPart(1);
        alarm("BREAKAGE", "force_cutting_n", 2 * PART_MS - 1);
        String next = UUID.randomUUID().toString();
        pipeline.send(ToolCommand.newBuilder()
                .setMounted(ToolMounted.newBuilder()
                        .setToolId(next)
                        .setTimeMs(START_MS + PART_MS)
                        .setSettings(SETTINGS)));
        assertThat(isBroken(tool)).isFalse();
        assertThat(isBroken(next)).isTrue();
    }

    @Test
    void chatterOnEveryPartIsOneAlertThatClearsAfterCalmCutting() {
        String first = alarm("CHATTER", "force_feed_n", PART_MS - 1);
        cutPart(1);
        alarm("CHATTER", "force_feed_n", 2 * PART_MS - 1);
        cutPart(2);
        assertThat(pipeline.read(Topic.ALERTS)).extracting(AlertRaised::getId).containsExactly(first);
        cutPart(13);
        assertThat(pipeline.read(Topic.ALERTS))
                .extracting(AlertRaised::getId, AlertRaised::getCleared)
                .containsExactly(tuple(first, true));
    }

    @Test
    void anAlarmOfNoKnownKindIsADeadLetter() {
        alarm("FIRE", "force_feed_n", PART_MS);
        assertThat(pipeline.read(Topic.DEAD_LETTERS))
                .singleElement()
                .extracting(DeadLetter::getReason)
                .asString()
                .contains("FIRE", "BREAKAGE");
        assertThat(pipeline.read(Topic.PROCESS)).isEmpty();
    }
}
