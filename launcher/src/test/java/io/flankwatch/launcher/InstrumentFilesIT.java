package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The commands on files that real instruments wrote. */
class InstrumentFilesIT {
    private static final JsonMapper JSON = new JsonMapper();

    /** The means are those of the file from 1.5 to 4.8 s, less those before the entry. */
    @Test
    void aTurningCutIsOneCutWithItsZeroedForces() {
        Outcome inspected = Outcome.of(
                        "inspect", Needs.dataSet("instrument-files").resolve("turning-cut.lvm"))
                .succeeded();

        assertThat(inspected.out().lines()).hasSize(1);
        JsonNode cut = JSON.readTree(inspected.out());
        assertThat(cut.get("event").asString()).isEqualTo("cut");
        assertThat(cut.get("start_s").asDouble()).isCloseTo(1.0, within(0.15));
        assertThat(cut.get("end_s").asDouble()).isCloseTo(5.2, within(0.15));
        Map.of("Fx", 245, "Fy", 294, "Fz", 741)
                .forEach((column, newtons) -> assertThat(
                                cut.get("means").get(column).asDouble())
                        .isCloseTo(newtons, Percentage.withPercentage(3)));
    }

    @Test
    void theSameCutFromAGermanSpreadsheetGivesTheSameLine(@TempDir Path folder) throws IOException {
        Path original = Needs.dataSet("instrument-files").resolve("turning-cut.lvm");
        String rows = Files.readAllLines(original).stream()
                .filter(line -> line.matches("\\d.*"))
                .map(line -> line.replace('\t', ';').replace('.', ','))
                .collect(Collectors.joining("\r\n"));
        Path saved = folder.resolve("cut.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(saved))) {
            out.write(
                    ("Längsdrehen\r\n\r\nZeit;Fx;Fy;Fz;Taco\r\ns;N;N;N;\r\n" + rows).getBytes(StandardCharsets.UTF_16));
        }
        assertThat(Outcome.of("inspect", saved).succeeded().out())
                .isEqualTo(Outcome.of("inspect", original).out());
    }

    @ParameterizedTest
    @CsvSource({
        "long_single_header_multi_ch, 16384",
        "multi_time_column, 3",
        "no_decimal_separator, 4",
        "short, 10",
        "with_comments, 9",
        "with_empty_fields, 7"
    })
    void anAwkwardLabViewFileIsReadWhole(String name, int rows) {
        Path file = Needs.dataSet("instrument-files/labview").resolve(name + ".lvm");
        assertThat(Outcome.of("inspect", file).succeeded().err()).contains("Read " + rows + " rows", "--map");
        assertThat(Outcome.of("inspect", file, "--map", "#2=force_x")
                        .succeeded()
                        .err())
                .contains("Read " + rows + " rows");
    }
}
