package io.flankwatch.estimator;

import static io.flankwatch.estimator.Pipeline.MACHINE;
import static io.flankwatch.estimator.Pipeline.START_MS;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.LaterFormatException;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.life.Methods;
import io.flankwatch.core.life.Replay;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.estimator.state.StoredMachine;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.AlertRaised;
import io.flankwatch.events.v1.DeadLetter;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolCommand;
import io.flankwatch.events.v1.ToolMounted;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.events.v1.ToolUpdated;
import io.flankwatch.events.v1.WearMeasured;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import io.micrometer.core.instrument.Counter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WearTopologyTest {
    private static final String YAML = ProfileWriter.yaml(SimulatedLives.profile(Operation.ROUGHING));
    private static final ToolSettings SETTINGS =
            ToolSettings.newBuilder().setProfileYaml(YAML).build();
    private static final Setup SETUP = Setup.of(ProfileReader.parse("profile", YAML));
    private static final List<Frame> FRAMES = Pipeline.frames(1, 100);

    private final List<MachineReport> reports = new ArrayList<>();
    private final ReportStream stream = new ReportStream(MACHINE, true, reports::add);
    private Pipeline pipeline;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        pipeline = new Pipeline(stateDir);
    }

    @AfterEach
    void stop() {
        pipeline.close();
    }

    private void collect(List<Frame> frames, long startMs) {
        frames.forEach(frame -> stream.add("1", startMs + frame.timeMs(), frame));
        stream.flush();
    }

    private static String id(int number) {
        return new UUID(0, number).toString();
    }

    private static ToolCommand.Builder measure(String tool, int number, long afterMs, double wearMm) {
        return ToolCommand.newBuilder()
                .setToolId(tool)
                .setMeasured(WearMeasured.newBuilder()
                        .setId(id(number))
                        .setTimeMs(START_MS + afterMs)
                        .setWearMm(wearMm));
    }

    private static ToolCommand.Builder mount(String tool, long timeMs) {
        return ToolCommand.newBuilder()
                .setMounted(ToolMounted.newBuilder()
                        .setToolId(tool)
                        .setTimeMs(timeMs)
                        .setSettings(SETTINGS));
    }

    private void assertEqualsReplay(String tool, List<Frame> frames, long startMs, Measurement... readings) {
        List<Estimate> replayed = new ArrayList<>();
        Replay replay = new Replay(SETUP, List.of(readings), replayed::add, judged -> {});
        frames.forEach(replay::add);
        replay.finish();
        assertThat(pipeline.history(tool).stream()
                        .skip(1)
                        .map(live -> List.of(
                                live.getTimeMs() - startMs,
                                live.getWearMm().getValue(),
                                live.getRemainingS().getLow(),
                                live.getState())))
                .isNotEmpty()
                .isEqualTo(replayed.stream()
                        .map(one -> List.of(
                                one.timeMs(),
                                one.wearMm().value(),
                                one.remainingSeconds().low(),
                                one.state().name()))
                        .toList());
    }

    @Test
    void repeatedReportsCountOnceAndGiveTheNumbersOfReplay() {
        String tool = stream.mount("1", START_MS, SETTINGS);
        collect(FRAMES, START_MS);
        for (int i = 0; i < reports.size(); i++) {
            pipeline.send(reports.get(i));
            pipeline.send(reports.get(i / 2));
        }
        assertEqualsReplay(tool, FRAMES, START_MS);
        assertThat(pipeline.tools.get(tool).getProfileVersion()).isEqualTo(1);
        assertThat(pipeline.read(Topic.ALERTS))
                .extracting(alert -> alert.getKind() + (alert.getCleared() ? " cleared" : ""))
                .containsExactlyInAnyOrder("WARNING", "WARNING cleared", "WEAR_ACCELERATING", "CHANGE");
    }

    static List<String> methods() {
        return Methods.names();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aProfileChoosesAnyMethodWhichThenSaysWhatItDoesInReplay(String method) {
        Setup setup = Setup.of(requireNonNull(SETUP.profile()).withUse(method, Policy.DEFAULT));
        String tool = stream.mount(
                "1",
                START_MS,
                ToolSettings.newBuilder()
                        .setProfileYaml(ProfileWriter.yaml(setup.profile()))
                        .build());
        collect(FRAMES, START_MS);
        reports.forEach(pipeline::send);
        pipeline.send(measure(tool, 1, 900_050, 0.15));
        List<Estimate> replayed = new ArrayList<>();
        Replay replay = new Replay(setup, List.of(new Measurement("a", 900_050, 0.15)), replayed::add, judged -> {});
        FRAMES.forEach(replay::add);

        assertThat(pipeline.tools.get(tool).getMethod()).isEqualTo(method);
        assertThat(pipeline.history(tool).stream()
                        .skip(1)
                        .map(live -> live.getState() + live.getWearMm().getValue() + live.getNote()))
                .isEqualTo(replayed.stream()
                        .map(one -> one.state().name()
                                + (one.wearMm() == null ? 0.0 : one.wearMm().value())
                                + one.note())
                        .toList());
    }

    @Test
    void measurementsCountWhenTheyWereTaken() {
        String tool = stream.mount("1", START_MS, SETTINGS);
        collect(FRAMES, START_MS);
        pipeline.send(reports.remove(0));
        pipeline.send(measure(tool, 1, 900_050, 0.15));
        pipeline.send(measure(tool, 2, 600_050, 1.3));
        reports.forEach(pipeline::send);
        pipeline.send(measure(tool, 3, 300_050, 0.11));
        pipeline.send(measure(tool, 1, 900_050, 0.15));
        pipeline.send(ToolCommand.newBuilder().setToolId(tool).setWithdrawnMeasurementId(id(2)));

        assertEqualsReplay(
                tool, FRAMES, START_MS, new Measurement("a", 300_050, 0.11), new Measurement("b", 900_050, 0.15));
        assertThat(pipeline.read(Topic.ALERTS)).extracting(AlertRaised::getKind).contains("MEASUREMENT_DOUBTED");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aChangeReportedLateOrAheadOfTheFramesSplitsAtItsTime(boolean late) {
        List<Frame> first = Pipeline.frames(2, 25);
        List<Frame> second = Pipeline.frames(3, 6);
        long changeMs = START_MS + first.get(first.size() - 1).timeMs();
        collect(first, START_MS);
        collect(second, changeMs);
        pipeline.send(mount(id(1), START_MS));
        if (!late) {
            pipeline.send(mount(id(2), changeMs));
        }
        reports.forEach(pipeline::send);
        pipeline.send(mount(id(2), changeMs));

        assertEqualsReplay(id(1), first, START_MS);
        assertEqualsReplay(id(2), second, changeMs);
        assertThat(pipeline.tools.get(id(1)).getRetiredMs()).isEqualTo(changeMs);
        assertThat(pipeline.read(Topic.ALERTS).stream()
                        .filter(alert -> alert.getKind().equals("NEW_EDGE_SUSPECTED")))
                .extracting(AlertRaised::getCleared)
                .isEqualTo(late ? List.of(false, true) : List.of());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatIsCutAfterARemovalGoesToAToolOfItsOwn(boolean late) {
        List<Frame> first = Pipeline.frames(2, 3);
        long removedMs = START_MS + first.get(first.size() - 1).timeMs();
        collect(first, START_MS);
        collect(first, removedMs);
        pipeline.send(mount(id(1), START_MS));
        ToolCommand.Builder removal = ToolCommand.newBuilder().setToolId(id(1)).setRemovedMs(removedMs);
        if (!late) {
            pipeline.send(removal);
        }
        reports.forEach(pipeline::send);
        pipeline.send(removal);

        assertEqualsReplay(id(1), first, START_MS);
        assertThat(pipeline.tools.values())
                .extracting(ToolUpdated::getAutomatic)
                .containsExactly(false, true);
        assertThat(pipeline.history(List.copyOf(pipeline.tools.keySet()).get(1)))
                .hasSameSizeAs(pipeline.history(id(1)));
    }

    @Test
    void aStationThatCutsWithNothingMountedGetsAToolWhichCanBeGivenAProfile() {
        collect(FRAMES, START_MS);
        reports.forEach(pipeline::send);
        assertThat(pipeline.tools).hasSize(1);
        String tool = pipeline.tools.keySet().iterator().next();
        assertThat(pipeline.history(tool))
                .allMatch(estimate -> estimate.getState().equals("UNCALIBRATED") && !estimate.hasWearMm());
        pipeline.send(ToolCommand.newBuilder().setToolId(tool).setSettings(SETTINGS));
        assertEqualsReplay(tool, FRAMES, START_MS);
    }

    @Test
    void whatCannotBeUsedIsADeadLetterWithNoOtherEffect() {
        String tool = stream.mount("1", START_MS, SETTINGS);
        collect(FRAMES, START_MS);
        reports.subList(0, 3).forEach(pipeline::send);
        MachineReport.Builder halfGood = reports.get(3).toBuilder();
        halfGood.getFramesBuilder().getFramesBuilder(150).setDurationS(Double.NaN);
        pipeline.send(halfGood.build());
        pipeline.send(Topic.FRAMES, MACHINE, new byte[] {-1, -1, -1});
        pipeline.send(Topic.FRAMES, null, null);
        pipeline.send(Topic.FRAMES, "other", reports.get(3).toByteArray());
        pipeline.send(measure(tool, 1, 5000, 120));
        ToolCommand.Builder badMount = mount(id(9), START_MS + 9000);
        badMount.getMountedBuilder().getSettingsBuilder().setProfileYaml("format: 1");
        pipeline.send(badMount);
        reports.subList(3, reports.size()).forEach(pipeline::send);

        assertEqualsReplay(tool, FRAMES, START_MS);
        assertThat(pipeline.read(Topic.DEAD_LETTERS).stream()
                        .map(DeadLetter::getReason)
                        .collect(Collectors.joining("\n")))
                .containsSubsequence(
                        "duration_s", "not a Protobuf", "no value", "key must be", "wear must be", "name is missing");
        assertThat(pipeline.meters.get("flankwatch.dead.letters").counters().stream()
                        .mapToDouble(Counter::count)
                        .sum())
                .isEqualTo(6);
    }

    @Test
    void oldToolsLeaveTheStoreAndALateReadingOfOneIsAnswered() {
        List<Frame> part = Pipeline.frames(4, 1);
        List<String> tools = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            tools.add(stream.mount("1", START_MS + 100_000L * i, SETTINGS));
            collect(part, START_MS + 100_000L * i);
        }
        reports.forEach(pipeline::send);
        assertThat(pipeline.stored().keySet())
                .noneMatch(key -> key.contains(tools.get(2)))
                .contains("t/" + tools.get(3));
        pipeline.send(measure(tools.get(0), 1, 60_000, 0.04));
        assertThat(pipeline.tools.get(tools.get(0)).getJudged(0).getVerdict()).isEqualTo("UNUSED");
    }

    @Test
    void stateOfALaterReleaseStopsTheStreamRatherThanLoseFrames() {
        pipeline.store()
                .put(
                        "m/" + MACHINE,
                        StoredMachine.newBuilder().setFormat(2).build().toByteArray());
        collect(FRAMES, START_MS);
        assertThatThrownBy(() -> pipeline.send(reports.get(0))).hasRootCauseInstanceOf(LaterFormatException.class);
    }
}
