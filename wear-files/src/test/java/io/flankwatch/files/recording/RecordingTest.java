package io.flankwatch.files.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.Findings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
    private static final String CLEAN =
            "time_s,speed_m_min,depth_mm,force_cutting_n\n0.5,180,2.5,1200.25\n1.5,180,2.54,-3.5\n";
    private static final List<List<Double>> ROWS =
            List.of(List.of(0.5, 180.0, 2.5, 1200.25), List.of(1.5, 180.0, 2.54, -3.5));

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final Findings findings = new Findings(notes::add);

    private List<List<Double>> read(byte[] bytes) throws IOException {
        List<List<Double>> rows = new ArrayList<>();
        try (Recording recording =
                Recording.open(Files.write(folder.resolve("cut.csv"), bytes), Setup.of(null), findings)) {
            Sample sample = new Sample(recording.channels().size());
            while (recording.read(sample)) {
                rows.add(DoubleStream.of(
                                sample.timeSeconds,
                                sample.conditions.speedMMin(),
                                sample.conditions.depthMm(),
                                sample.values[0])
                        .mapToObj(value -> Math.rint(value * 1e9) / 1e9)
                        .toList());
            }
        }
        return rows;
    }

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", " , "),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                "\uFEFF" + CLEAN + ",,,\n\n",
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Test of Monday\n\n" + CLEAN,
                CLEAN.replace("\n1.5", "\n# coolant on\n1.5"),
                "Time [ms],Cutting speed (m/s),ap [µm],Fc [kN]\n500,3,2500,1.20025\n1500,3,2540,-0.0035\n",
                "time,speed,depth,Fc\ns,m/min,mm,N\n" + CLEAN.substring(CLEAN.indexOf('\n') + 1));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aFileReadsAlikeHoweverItWasWritten(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8))).isEqualTo(ROWS);
        findings.failIfRowsWereBad();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
    void inAnyEncodingAndGzipped(String encoding) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(("Prüfung\n" + CLEAN).getBytes(Charset.forName(encoding)));
        }
        assertThat(read(zipped.toByteArray())).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,180,2.5,lots   | force_cutting_n is "lots"
            1,180            | 2 cells under 4 headings
            1,-180,2.5,7     | speed_m_min is "-180"
            '#N/A,180,2.5,7' | time_s is "#N/A"
            """)
    void aBadRowIsNamedAndTheRowsAroundItAreKept(String row, String cause) throws IOException {
        assertThat(read(CLEAN.replace("\n1.5", "\n" + row + "\n1.5").getBytes(UTF_8)))
                .isEqualTo(ROWS);
        assertThatThrownBy(findings::failIfRowsWereBad).hasMessageContaining("cut.csv, row 3: " + cause);
    }

    @Test
    void aBadLastRowIsNotMistakenForAFileCutShort() throws IOException {
        assertThat(read((CLEAN + "2,180").getBytes(UTF_8))).isEqualTo(ROWS);
        assertThat(notes).singleElement().asString().contains("row 4: the file ends in the middle");
        findings.failIfRowsWereBad();
        read((CLEAN + "2,180,2,oops").getBytes(UTF_8));
        assertThatThrownBy(findings::failIfRowsWereBad).hasMessageContaining("row 4");
    }

    @Test
    void aFileThatCannotBeUsedSaysWhy() {
        assertThatThrownBy(() -> read(new byte[0])).hasMessageContaining("empty");
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("save it as CSV");
        assertThatThrownBy(() -> read("time_s,depth_mm\n1,2\n".getBytes(UTF_8))).hasMessageContaining("force_*");
        assertThatThrownBy(() -> read("time_s,feed [mm/min],Fc\n1,2,3\n".getBytes(UTF_8)))
                .hasMessageContaining("unit");
        assertThatThrownBy(() -> read((CLEAN + "9".repeat(100_000)).getBytes(UTF_8)))
                .hasMessageContaining("row 4: longer than the limit");
    }

    @Test
    void damageNeverGivesAnythingButRowsOrOneLine() throws IOException {
        Random random = new Random(6);
        int refused = 0;
        for (int round = 0; round < 1500; round++) {
            byte[] bytes = CLEAN.getBytes(UTF_8);
            for (int hits = random.nextInt(1, 6); hits > 0; hits--) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : "\",;\n\t:e-#".charAt(random.nextInt(9)));
            }
            try {
                assertThat(read(bytes)).allMatch(row -> Double.isFinite(row.get(0)));
            } catch (BadInputException e) {
                assertThat(e.getMessage()).contains("cut.csv").hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1400);
    }

    @Test
    void datedReadingsAreSetOnTheRecordingsClock() throws IOException {
        Path signals = Files.writeString(folder.resolve("signals.csv"), "time,Fc\n2025-03-31 14:05:00,1\n");
        Path wear = Files.writeString(
                folder.resolve("wear.csv"), "measured_at;VB [µm]\n2025-03-31 14:06:30;120\n2025-03-31 14:06:30;120\n");
        assertThat(MeasurementFile.read(wear, signals, findings))
                .singleElement()
                .satisfies(reading -> {
                    assertThat(reading.timeMs()).isEqualTo(90_000);
                    assertThat(reading.wearMm()).isCloseTo(0.12, within(1e-12));
                });
    }
}
