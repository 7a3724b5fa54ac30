package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.flankwatch.simulator.Operation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that need no server, on simulated lives. */
class CommandsTest {
    @TempDir
    static Path folder;

    private static Path signals;
    private static Path profile;

    @BeforeAll
    static void learn() throws IOException {
        Path lives = folder.resolve("lives");
        signals = SimulatedFolders.write(lives.resolve("<b>edge & 1"), Operation.ROUGHING, 1)
                .resolve("signals.csv");
        profile = folder.resolve("roughing.yaml");
        Outcome.of(
                        "learn",
                        SimulatedFolders.write(lives.resolve("2"), Operation.ROUGHING, 2),
                        SimulatedFolders.write(lives.resolve("3"), Operation.ROUGHING, 3),
                        "--out",
                        profile)
                .succeeded();
    }

    @Test
    void replayKeepsItsColumnsAndFollowsTheLifeToItsEnd() throws IOException {
        Outcome replay = Outcome.of("replay", signals, "--profile", profile).succeeded();
        assertThat(replay.out())
                .startsWith(
                        "time_s,cutting_time_s,wear_mm,wear_low_mm,wear_high_mm,remaining_s,remaining_low_s,remaining_high_s,state");
        List<Map<String, String>> rows = replay.rows();
        for (int i = 1; i < rows.size(); i++) {
            assertThat(Double.parseDouble(rows.get(i).get("cutting_time_s"))
                            - Double.parseDouble(rows.get(i - 1).get("cutting_time_s")))
                    .isBetween(0.0, 5.01);
        }
        assertThat(rows.get(rows.size() - 1))
                .containsEntry("state", "CHANGE")
                .containsEntry("profile", "roughing")
                .containsEntry("profile_version", "1");
        assertThat(replay.last("wear_mm"))
                .isCloseTo(
                        new Outcome(0, Files.readString(signals.resolveSibling("wear.csv")), "").last("wear_mm"),
                        withinPercentage(15));
    }

    @Test
    void anEstimateUsesNothingThatCameLater() throws IOException {
        List<String> lines = Files.readAllLines(signals);
        Path half = Files.write(folder.resolve("half.csv"), lines.subList(0, lines.size() / 2));
        Path readings = signals.resolveSibling("wear.csv");
        double endSeconds = Outcome.of("replay", half).last("time_s");
        List<Map<String, String>> early =
                Outcome.of("replay", half, "--profile", profile, "--measurements", readings).rows().stream()
                        .filter(row -> Double.parseDouble(row.get("time_s")) < endSeconds)
                        .toList();
        assertThat(Outcome.of("replay", signals, "--profile", profile, "--measurements", readings)
                        .rows()
                        .subList(0, early.size()))
                .hasSizeGreaterThan(100)
                .isEqualTo(early);
    }

    @Test
    void withNoProfileUnknownValuesAreEmpty() {
        assertThat(Outcome.of("replay", signals).succeeded().rows())
                .isNotEmpty()
                .allMatch(
                        row -> row.get("wear_mm").isEmpty() && row.get("state").equals("UNCALIBRATED"));
    }

    @Test
    void aMalformedRowIsNamedAndTheRestIsReplayed() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(signals));
        lines.add(500, "50.0,190,0.3,2.5,overload,1,1,1");
        Outcome outcome = Outcome.of("replay", Files.write(folder.resolve("bad.csv"), lines), "--profile", profile);
        outcome.refusedWith("bad.csv, row 501: force_cutting_n is \"overload\"");
        assertThat(outcome.out())
                .isEqualTo(Outcome.of("replay", signals, "--profile", profile).out());
    }

    @Test
    void aWrongCallGetsOneLine() {
        Outcome.of("replay", folder.resolve("none.csv")).refusedWith("none.csv: no such file");
        Outcome.of("replay", signals, "--limit", "NaN").refusedWith("is not a number");
        Outcome.of("replay", signals, "--limit", "300").refusedWith("at most 5 mm");
        Outcome.of("replay", signals, "--method", "magic").refusedWith("choose from: fused");
        Outcome.of("replay", signals, "--plot", "life.pdf").refusedWith(".svg, .png or .html");
        Outcome.of("learn", folder, "--out", folder.resolve("x.yaml")).refusedWith("has no signals.csv");
        Outcome.of("evaluate", signals.getParent()).refusedWith("at least 2");
        Outcome.of("rewind").refusedWith("rewind");
    }

    @Test
    void aMethodOutsideItsAssumptionsSaysSoInsteadOfANumber() {
        Outcome replay = Outcome.of("replay", signals, "--method", "method-2", "--gain", 500)
                .succeeded();
        assertThat(replay.err()).contains("The speed changes");
        assertThat(replay.rows().get(100))
                .containsEntry("wear_mm", "")
                .hasEntrySatisfying("note", note -> assertThat(note).contains("depth alone"));
    }

    @Test
    void aMachineWithNoSensorGoesByTime() throws IOException {
        Path log = Files.writeString(
                folder.resolve("log.csv"),
                IntStream.range(0, 1200)
                        .mapToObj(second -> second + "," + (second % 60 < 30 ? 180 : 0) + "\n")
                        .collect(Collectors.joining("", "time_s,speed_m_min\n", "")));
        Path taylor = Files.writeString(
                folder.resolve("taylor.yaml"),
                "format: 1\nname: t\nmethod: time-only\nmethods: {time-only: {taylor_c: 360, taylor_n: 0.25}}");
        Outcome replay = Outcome.of("replay", log, "--profile", taylor).succeeded();
        assertThat(replay.last("cutting_time_s")).isCloseTo(600, within(2.0));
        assertThat(replay.last("remaining_s")).as("of (360 / 180)^4 minutes").isCloseTo(960 - 600, within(5.0));
        Outcome.of("replay", log).refusedWith("except for the method time-only");
    }

    @Test
    void replayDrawsTheLife() throws Exception {
        Path readings = signals.resolveSibling("wear.csv");
        Outcome.of(
                        "replay",
                        signals,
                        "--profile",
                        profile,
                        "--measurements",
                        readings,
                        "--plot",
                        folder.resolve("life.svg"))
                .succeeded();
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("life.svg").toFile())
                        .getElementsByTagName("circle")
                        .getLength())
                .isEqualTo(Files.readAllLines(readings).size() - 1);
        Outcome png = Outcome.of("replay", signals, "--plot", folder.resolve("life.png"));
        Assumptions.assumeFalse(png.err().contains("no fonts"), png.err());
        assertThat(ImageIO.read(folder.resolve("life.png").toFile()).getWidth()).isEqualTo(1800);
    }

    @Test
    void evaluateComparesTheMethodsAndReportsInOneFile() throws IOException {
        Outcome outcome = Outcome.of("evaluate", folder.resolve("lives"), "--report", folder.resolve("report.html"))
                .succeeded();
        assertThat(outcome.out())
                .containsSubsequence(
                        "fused",
                        "observer",
                        "time-only",
                        "method-1 gave no estimate",
                        "fixed interval",
                        "cutting per edge than the best fixed interval");
        assertThat(outcome.err()).contains("100%");
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("&lt;b&gt;edge &amp; 1", "<polyline")
                .doesNotContain("<b>", "src=", "href=", "NaN");
    }
}
