package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The main job on a real recording, from the command line to the browser. */
@Tag("long")
class RealRecordingIT {
    private static final String WEAR = "#wear-now";

    @Test
    void aRecordingReachesTheDashboardTakesAMeasurementAndSurvivesRestarts(@TempDir Path folder) throws IOException {
        Path set = Needs.dataSet("nasa-milling").toAbsolutePath();
        Path chromium = Needs.browser();
        Path recording = set.resolve("case-03/signals.csv.gz");
        Path profile = folder.resolve("milling.yaml");
        List<Path> others = Needs.livesIn(set).stream()
                .filter(life -> !recording.startsWith(life))
                .toList();
        Program.flankwatch(folder, "learn", others, "--out", profile).ended().succeeded();
        Outcome replay = Program.flankwatch(folder, "replay", recording, "--profile", profile)
                .ended();

        try (Served system = new Served(folder, "serve");
                Screen screen = new Screen(chromium)) {
            screen.page.navigate(system.dashboard);
            screen.signIn("not the key");
            screen.expect(".error").containsText("not valid");
            screen.signIn(system.key);
            screen.expect("#empty").isVisible();

            String tool = system.collect(recording, "mill-1", "--profile", profile);
            JsonNode live = system.api.awaitWear(tool, replay);
            assertThat(system.api.items(tool + "/history"))
                    .hasSize(replay.rows().size() + 1);
            screen.expect(".tool").containsText(String.format(Locale.ROOT, "%.3f of 0.300 mm", replay.last("wear_mm")));
            screen.page.click(".tool");
            screen.expect(WEAR).hasText(mm(replay));
            screen.expect("#chart canvas").isVisible();

            Path reading = Files.writeString(folder.resolve("wear.csv"), "time_s,wear_mm\n99999,0.55\n");
            Outcome recalibrated = Outcome.of("replay", recording, "--profile", profile, "--measurements", reading);
            assertThat(Math.abs(recalibrated.last("wear_mm") - 0.55))
                    .isLessThan(Math.abs(live.get("wearMm").asDouble() - 0.55) / 2);
            screen.page.click("#measure");
            screen.page.fill("#wear", "550");
            screen.page.click("text=Save");
            screen.expect("#refusal").containsText("up to 5.000 mm");
            screen.page.fill("#wear", "0,55");
            screen.page.click("text=Save");
            screen.expect("#measurements").containsText("Applied");
            screen.expect(WEAR).hasText(mm(recalibrated));
            List<JsonNode> history = system.api.items(tool + "/history");

            system.program.close();
            screen.expect("#trouble").containsText("No connection");
            assertThat(system.data.resolve("postgres/postmaster.pid")).doesNotExist();
            system.start();
            assertThat(system.api.items(tool + "/history")).isEqualTo(history);
            system.program.kill();
            system.start();
            assertThat(system.api.items(tool + "/history")).isEqualTo(history);

            // The page has recovered by itself. Only an estimator that still has the tool's past can undo the
            // measurement.
            screen.expect("#trouble").isHidden();
            screen.page.click("text=Withdraw");
            screen.page.click("text=Yes, withdraw");
            screen.expect(WEAR).hasText(mm(replay));

            screen.page.click("#change");
            screen.page.click("[value=WORN]");
            screen.expect("#cut").hasText("0.0 min");
            screen.expect("#why").containsText("“milling”, version 1");
        }
    }

    private static String mm(Outcome replay) {
        return String.format(Locale.ROOT, "%.3f mm", replay.last("wear_mm"));
    }
}
