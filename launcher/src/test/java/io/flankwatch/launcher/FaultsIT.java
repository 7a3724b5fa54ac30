package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.collector.ReportStream;
import io.flankwatch.events.Fields;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.CutPhase;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import io.flankwatch.events.v1.ToolSettings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * Strikes a plant under load, and then gives it the same input once more, undisturbed and under other names. Each kind
 * of fault comes once, or there are as many as -Dfaults says, drawn by -Dseed.
 */
class FaultsIT {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int COUNT = Integer.getInteger("faults", Faults.Kind.values().length);
    private static final int MOUNTS_A_ROUND = 8;
    private static final String CALM = "calm ";
    private static final String LAST_STATION = "end";

    @Test
    void allThatWasAcknowledgedCountsOnce(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        Random random = new Random(SEED);
        try (Faults faults = new Faults(folder, random);
                Shift shift = new Shift(SEED, faults.kafka, faults.client)) {
            Client api = faults.client;
            faults.up(faults.dashboard);
            api.awaitJson(
                    "/api/v1/tools?machine=" + Faults.COLLECTED,
                    json -> !json.get("items").isEmpty());
            List<Faults.Kind> deck = new ArrayList<>();
            for (int n = 1; n <= COUNT; n++) {
                if (deck.isEmpty()) {
                    deck.addAll(List.of(Faults.Kind.values()));
                    Collections.shuffle(deck, random);
                }
                System.out.printf(
                        "%tT fault %d of %d, seed %d: %s%n", System.currentTimeMillis(), n, COUNT, SEED, deck.get(0));
                faults.strike(deck.remove(0));
            }
            faults.calmDown();
            shift.end();

            List<MachineReport> reports = new ArrayList<>(shift.reports);
            reports.addAll(collected(faults));
            settle(faults, reports);
            playCalmly(faults, reports, shift.readings);

            Map<String, List<MachineReport>> byTool = byTool(reports);
            assertThat(shift.readings).hasSizeGreaterThan(COUNT);
            byTool.forEach((tool, own) -> compare(api, tool, own, shift.readings));
            assertThat(api.items("/api/v1/tools?limit=10000").stream()
                            .filter(tool -> !tool.get("station").asString().equals(LAST_STATION)
                                    && !tool.get("machine").asString().startsWith("idle")))
                    .hasSize(2 * byTool.size());
            assertThat(api.items("/api/v1/dead-letters?limit=2000").stream()
                            .map(letter -> letter.get("topic").asString() + "/" + letter.get("partition") + "/"
                                    + letter.get("offset")))
                    .containsExactlyInAnyOrderElementsOf(faults.unreadable);
            System.out.printf(
                    "%d reports and %d posted measurements of %d tools counted once%n",
                    reports.size(), shift.readings.size(), byTool.size());
        }
    }

    /** What the broker has from the real collector. Its first copies must be in order, and none may be missing. */
    private static List<MachineReport> collected(Faults faults) {
        Map<String, Long> reached = new HashMap<>();
        List<MachineReport> reports = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : faults.kafka.latest(Topic.FRAMES, Long.MAX_VALUE)) {
            if (record.key().equals(Faults.COLLECTED)) {
                MachineReport report = Topic.FRAMES.parse(record.value());
                long last = reached.getOrDefault(report.getStream(), 0L);
                if (report.getSequence() > last) {
                    assertThat(report.getSequence()).isEqualTo(last + 1);
                    reached.put(report.getStream(), last + 1);
                    reports.add(report);
                }
            }
        }
        assertThat(reports).isNotEmpty();
        return reports;
    }

    /** In rounds, since the estimator takes measurements only for a station's latest tools. */
    private static void playCalmly(Faults faults, List<MachineReport> reports, List<Shift.Reading> readings)
            throws Exception {
        Map<String, Integer> mounts = new HashMap<>();
        Map<String, Integer> roundOfTool = new HashMap<>();
        Map<Integer, List<MachineReport>> rounds = new TreeMap<>();
        for (MachineReport report : reports) {
            int round = mounts.merge(report.getMachine(), report.hasMounted() ? 1 : 0, Integer::sum) / MOUNTS_A_ROUND;
            if (report.hasMounted()) {
                roundOfTool.put(report.getMounted().getToolId(), round);
            }
            rounds.computeIfAbsent(round, first -> new ArrayList<>()).add(calm(report));
        }
        for (Map.Entry<Integer, List<MachineReport>> round : rounds.entrySet()) {
            List<Future<?>> sent = new ArrayList<>();
            round.getValue().forEach(report -> sent.add(faults.kafka.send(report)));
            for (Future<?> one : sent) {
                one.get();
            }
            List<Shift.Reading> due = readings.stream()
                    .filter(one -> round.getKey().equals(roundOfTool.get(one.toolId())))
                    .map(one -> new Shift.Reading(calm(one.toolId()), one.timeMs(), one.wearMm()))
                    .toList();
            due.forEach(one -> one.post(faults.client));
            due.stream()
                    .map(Shift.Reading::toolId)
                    .distinct()
                    .forEach(id -> judged(faults.client, "/api/v1/tools/" + id));
        }
        settle(faults, rounds.values().stream().flatMap(List::stream).toList());
    }

    private static JsonNode judged(Client api, String tool) {
        return api.awaitJson(
                        tool + "/measurements?limit=1000",
                        json -> !json.toString().contains("PENDING"))
                .get("items");
    }

    /** A machine's reports are stored in order, so a last mount shows that all before it are in. */
    private static void settle(Faults faults, List<MachineReport> reports) throws Exception {
        List<String> marks = new ArrayList<>();
        for (String machine :
                reports.stream().map(MachineReport::getMachine).distinct().toList()) {
            List<MachineReport> mount = new ArrayList<>();
            marks.add(new ReportStream(machine, true, mount::add)
                    .mount(LAST_STATION, System.currentTimeMillis(), ToolSettings.getDefaultInstance()));
            faults.kafka.send(mount.get(0)).get();
        }
        marks.forEach(mark -> faults.client.awaitJson("/api/v1/tools/" + mark, json -> true));
    }

    private static String calm(String id) {
        return Fields.derivedUuid(CALM, id);
    }

    private static MachineReport calm(MachineReport report) {
        MachineReport.Builder twin = report.toBuilder().setMachine(CALM + report.getMachine());
        if (report.hasMounted()) {
            twin.getMountedBuilder().setToolId(calm(report.getMounted().getToolId()));
        } else if (report.hasMeasured()) {
            twin.getMeasuredBuilder().setId(calm(report.getMeasured().getId()));
        }
        return twin.build();
    }

    private static Map<String, List<MachineReport>> byTool(List<MachineReport> reports) {
        Map<String, String> mounted = new HashMap<>();
        Map<String, List<MachineReport>> byTool = new LinkedHashMap<>();
        for (MachineReport report : reports) {
            String place = report.getMachine() + "/" + report.getStation();
            if (report.hasMounted()) {
                mounted.put(place, report.getMounted().getToolId());
            }
            byTool.computeIfAbsent(mounted.get(place), tool -> new ArrayList<>())
                    .add(report);
        }
        return byTool;
    }

    private static void compare(Client api, String id, List<MachineReport> reports, List<Shift.Reading> posted) {
        long readings = reports.stream().filter(MachineReport::hasMeasured).count()
                + posted.stream().filter(one -> one.toolId().equals(id)).count();
        List<String> paths = List.of("/api/v1/tools/" + id, "/api/v1/tools/" + calm(id));
        for (String path : paths) {
            assertThat(judged(api, path).size()).as("measurements of " + path).isEqualTo(readings);
        }
        assertThat(api.items(paths.get(0) + "/history?limit=10000"))
                .as(paths.get(0))
                .isEqualTo(api.items(paths.get(1) + "/history?limit=10000"));

        JsonNode tool = api.get(paths.get(0)).json();
        JsonNode twin = api.get(paths.get(1)).json();
        for (String field :
                List.of("wearMm", "wearLowMm", "wearHighMm", "remainingSeconds", "state", "status", "lastCutAt")) {
            assertThat(tool.get(field))
                    .as(field + " of " + paths.get(0))
                    .isNotNull()
                    .isEqualTo(twin.get(field));
        }
        // The frames of a stretch that is still open count once it ends.
        long lastCutMs = tool.get("lastCutAt").isNull()
                ? 0
                : Instant.parse(tool.get("lastCutAt").asString()).toEpochMilli();
        Map<Boolean, Double> seconds = reports.stream()
                .flatMap(report -> report.getFrames().getFramesList().stream())
                .filter(frame -> frame.getPhase() != CutPhase.CUT_PHASE_AIR)
                .collect(Collectors.partitioningBy(
                        frame -> frame.getTimeMs() <= lastCutMs, Collectors.summingDouble(SignalFrame::getDurationS)));
        assertThat(tool.get("cuttingSeconds").asDouble()).as(paths.get(0)).isCloseTo(seconds.get(true), within(0.01));
        assertThat(seconds.get(false)).isLessThan(5.01);
    }
}
