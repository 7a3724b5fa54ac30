package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A file that is sent to the API is read as the commands read it. */
@Tag("long")
class UploadsIT {
    private static final String REPLAYS = "/api/v1/replays";
    private static final int RATE_HZ = 1000;

    @TempDir
    Path folder;

    /** Two cuts, of which the second chatters for a while, with a higher mean force. */
    private static String recording() {
        Random noise = new Random(1);
        StringBuilder text = new StringBuilder("time_s,force_cutting_n\n");
        for (int row = 0; row < 28 * RATE_HZ; row++) {
            double seconds = (double) row / RATE_HZ;
            double force = (seconds % 14 < 2 ? 0 : 700)
                    + (seconds > 20 && seconds < 24 ? 20 + 150 * Math.sin(2 * Math.PI * 213 * seconds) : 0);
            text.append(String.format(Locale.ROOT, "%.3f,%.1f\n", seconds, force + 3 * noise.nextGaussian()));
        }
        return text.toString();
    }

    @Test
    void aReplayGivesTheCommandsNumbersFromEveryForm() throws IOException {
        Client api = SharedSystem.get().api;
        String clean = recording();
        Path file = Files.writeString(folder.resolve("cut.csv"), clean);
        assertThat(Outcome.of("inspect", file).out()).contains("chatter");
        List<String> trends = Outcome.of("replay", file).succeeded().rows().stream()
                .map(row -> row.get("trend"))
                .filter(cell -> !cell.isEmpty())
                .toList();
        assertThat(trends).hasSizeGreaterThan(3);

        for (SavedForm form : SavedForm.values()) {
            JsonNode points = api.send("POST", REPLAYS, form.of(clean)).json().get("points");
            assertThat(points.findValues("trend").stream()
                            .filter(JsonNode::isNumber)
                            .mapToDouble(JsonNode::asDouble)
                            .toArray())
                    .as(form.name())
                    .containsExactly(
                            trends.stream().mapToDouble(Double::parseDouble).toArray(), within(1e-4));
        }
    }

    @Test
    void aReplayThatCannotBeReadSaysWhy() throws IOException {
        Client api = SharedSystem.get().api;
        api.send("POST", REPLAYS, "time,ch1\n0,1\n").isProblem(400, "which of \"ch1\" is what");
        api.send("POST", REPLAYS + "?map=ch1=Fc", "time,ch1\n0,1\n").json();
        api.send("POST", REPLAYS, "--x--", "Content-Type", "multipart/form-data; boundary=x")
                .isProblem(415, "send the file itself");
        api.send("POST", REPLAYS, SavedForm.GZIP.of("time_s,Fc\n0,1" + "\n".repeat(5_000_001)))
                .isProblem(400, "limit of 5000000 rows");
    }

    @Test
    void aSheetGivesTheSameReadingsFromEveryFormAndUnderAnyHeadings() throws IOException {
        Client api = SharedSystem.get().api;
        String tool = api.send(
                        "POST",
                        "/api/v1/tools",
                        "{'machine':'uploads','station':'T1','mountedAt':'2025-03-01T00:00:00Z'}")
                .json()
                .get("id")
                .asString();
        String path = "/api/v1/measurements/import?timeZone=UTC";
        String rows = "2025-03-14 14:05,uploads,T1,0.12\n2025-03-14 16:00,uploads,T1,0.155\n";

        String foreign = "Wann,Maschine,Platz,VB\n" + rows;
        String map = "&map=Wann=time_s&map=Maschine=machine";
        api.send("POST", path + map, foreign).isProblem(400, "which of \"Platz\" is what");
        api.send("POST", path + map + "&map=Platz=station", foreign).json();
        for (SavedForm form : EnumSet.range(SavedForm.CLEAN, SavedForm.XLSX)) {
            JsonNode imported = api.send("POST", path, form.of("time_s,machine,station,wear_mm\n" + rows))
                    .json();
            assertThat(imported.get("repeats").asInt()).as(form.name()).isEqualTo(2);
        }
        assertThat(api.items("/api/v1/tools/" + tool + "/measurements"))
                .extracting(one -> one.get("measuredAt").asString() + " "
                        + one.get("wearMm").asDouble())
                .containsExactly("2025-03-14T14:05:00Z 0.12", "2025-03-14T16:00:00Z 0.155");
    }
}
