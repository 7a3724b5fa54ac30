package io.flankwatch.files.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.Findings;
import io.flankwatch.files.table.Input;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFormsTest {
    private static final List<List<Double>> ROWS = List.of(List.of(0.0, 700.0), List.of(1.5, 1250.5));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time / s,Fz / N\n0,700\n1.5,1250.5\n",
                "t in ms;Fz in kN\n0;0,7\n1500;1,2505\n",
                "time,Fz\n0 s,700 N\n1500ms,1.2505 kN\n",
                "time,Fz\n,-\n0,700\n1.5,1250.5\n",
                "X_Value,Fz,Comment\n0,700\n1.5,1250.5\n",
                "Time [s]   Fz [N]\n  0.0    700\n  1.5    1250.5\n",
                "Date:,2025-03-31,Time:,14:05\nSpeed (rpm),1060\n\ntime,Fz\n\ns,N\n0,700\n1.5,1250.5\n",
                "date,time,Fz\n2025-03-31,23:59:59,700\n2025-04-01,00:00:00.5,1250.5\n",
                "time,Fz\n23:59:59,700\n00:00:00.5,1250.5\n",
                "time,Fz\n3/4/2025 11:59:59 PM,700\n3/5/2025 12:00:00.5 AM,1250.5\n",
                "time,Fz\n03/04/2025 23:59:59,700\n04/04/2025 00:00:00.5,1250.5\n",
                "time,Fz\n31-Mar-25 14:05:00,700\n31-Mar-25 14:05:01.5,1250.5\n",
                "time;Fz\n31.03.2025 14:05:00;700\n31.03.2025 14:05:01,5;1250,5\n"
            })
    void givesTheCleanFilesRows(String text) {
        assertThat(Reads.of(text).rows()).isEqualTo(ROWS);
    }

    /** Day 45730 is 14 March 2025. */
    @Test
    void aSpreadsheetsDayNumbersAreNotTakenForSecondsNorSecondsForThem(@TempDir Path folder) throws IOException {
        String days = "\n45730.5,1\n45730.5000115741,2\n45730.5000231481,3\n";
        assertThat(Reads.of("time,Fz" + days).times()).containsExactly(0.0, 1.0, 2.0);
        assertThat(Reads.of("time_s,Fz" + days).times()).startsWith(45_730.5);
        assertThat(Reads.of("time,Fz\n45730.5,1\n45730.5001,2\n45730.5002,3\n").times())
                .startsWith(45_730.5);

        Path signals = Files.writeString(folder.resolve("signals.csv"), "time,Fz\n2025-03-14 12:00:00,1\n");
        Path wear = Files.writeString(folder.resolve("wear.csv"), "time,VB\n45730.75,120 µm\n");
        assertThat(MeasurementFile.read(wear, signals, new Findings(note -> {})))
                .singleElement()
                .satisfies(reading -> {
                    assertThat(reading.timeMs()).isEqualTo(6 * 3_600_000);
                    assertThat(reading.wearMm()).isCloseTo(0.12, within(1e-12));
                });
    }

    @Test
    void datesFarApartThatReadTwoWaysAreNotGuessed() {
        assertThatThrownBy(() -> Reads.of("time,Fz\n03/04/2025 10:00,1\n05/07/2025 10:00,2\n"))
                .hasMessageContainingAll("row 3", "day or the month first", "2025-03-31");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            clock,ch1,Fc      | 0.7  | clock=time_s,ch1=Fc [kN]
            clock,ch1 [kN],x  | 0.7  | clock=time_s,ch1=force_cutting_n
            clock,Fz_kN,x     | 0.7  | clock=time_s,Fz_kN=force_cutting_n
            clock,Fz,x        | 700  | time_s=clock,force_cutting_n=fz
            time,Fc,Fc        | 700  | '#3=ignore'
            """)
    void theMapNamesWhatCannotBeGuessed(String headings, String value, String map) {
        Reads read = Reads.of(headings + "\n0," + value + ",5\n", map);
        assertThat(read.channels()).containsExactly("force_cutting_n");
        assertThat(read.rows()).containsExactly(List.of(0.0, 700.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,Fz      | Fq=force_cutting_n | but the headings are "time", "Fz"
            time,Fz      | Fz=cuting          | "cuting" is no name
            time,Fz      | Fz                 | is not HEADING=NAME
            time,ch1     | ''                 | which of "ch1" is what, such as --map
            clock,Fz     | ''                 | --map HEADING=time_s, or give --rate
            Fc,time,Fc   | ''                 | --map '#3=ignore'
            """)
    void aMistakeOrADoubtNamesItsCure(String headings, String map, String cure) {
        assertThatThrownBy(() -> Reads.of(headings + "\n0,700\n", map)).hasMessageContaining(cure);
    }

    @Test
    void aFileWithoutTimesTakesARate() {
        assertThat(Reads.of(Reads.input("Fx,Fz\n1,2\n3,4\n5,6\n").atRate(4.0)).times())
                .containsExactly(0.0, 0.25, 0.5);
    }

    @Test
    void commasForBothJobsAreRefusedRatherThanMisread() {
        assertThatThrownBy(() -> Reads.of("time,Fx,Fz\n0,7,8\n0,5,7,25,8,5\n1,7,5,8,5\n"))
                .hasMessageContaining("ambiguous");
    }

    @Test
    void speedAndFeedFollowFromTheControlsOwnUnits() {
        Input file = Reads.input("time,Speed [rpm],Feed (in/min),Diameter [in],Spindle load (%)\n0,1000,10,2,35\n");
        try (Recording recording = Recording.open(file, new Findings(note -> {}))) {
            Sample sample = new Sample(1);
            recording.read(sample);
            assertThat(recording.channels()).containsExactly("load_spindle");
            assertThat(sample.spindleRpm).isEqualTo(1000);
            assertThat(sample.conditions.feedMmRev()).isCloseTo(0.254, within(1e-12));
            assertThat(sample.conditions.speedMMin()).isCloseTo(159.593, within(1e-3));
        }
    }

    @Test
    void aFileCutOffAnywhereGivesOnlyWholeRows() {
        String text = IntStream.range(0, 30)
                .mapToObj(i -> String.format(Locale.ROOT, "%d.0,%d.125,-7%d.375\n", i, i, i))
                .collect(Collectors.joining("", "time,Fx,Fz\n", ""));
        List<List<Double>> all = Reads.of(text).rows();
        int lastRow = text.lastIndexOf("29.0");
        for (int end = lastRow + 1; end < text.length() - 1; end++) {
            Reads read = Reads.of(text.substring(0, end));
            assertThat(read.rows()).isEqualTo(all.subList(0, 29));
            assertThat(read.notes()).singleElement().asString().contains("row 31: the file ends in the middle");
        }
        assertThat(Reads.of(text.strip()).rows()).isEqualTo(all);
    }

    @Test
    void numbersAreReadToTheLastBitAsJavaReadsThem() {
        Random random = new Random(3);
        List<String> cells = IntStream.range(0, 20_000)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        "%." + random.nextInt(12) + (i % 9 == 0 ? "e" : "f"),
                        random.nextGaussian() * Math.pow(10, random.nextInt(7))))
                .toList();
        Input file = Reads.input("Fz\n" + String.join("\n", cells) + "\n").atRate(1.0);
        try (Recording recording = Recording.open(file, new Findings(note -> {}))) {
            Sample sample = new Sample(1);
            for (String cell : cells) {
                assertThat(recording.read(sample)).isTrue();
                assertThat(sample.values[0]).isEqualTo(Double.parseDouble(cell));
            }
        }
    }

    static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Trial of the new grade");
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 0, "Lathe 7");
            sheet.value(2, 0, "Time");
            sheet.value(2, 1, "Fz [kN]");
            for (int row = 0; row < 2; row++) {
                sheet.value(3 + row, 0, LocalDateTime.of(2025, 3, 31, 0, 0).plusNanos(row * 1_500_000_000L));
                sheet.style(3 + row, 0).format("yyyy-mm-dd hh:mm:ss.000").set();
                sheet.value(3 + row, 1, ROWS.get(row).get(1) / 1000);
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aWorkbookIsReadFromItsFirstSheetWithData(@TempDir Path folder) throws IOException {
        assertThat(Reads.of(Input.upload("cut", workbook())).rows()).isEqualTo(ROWS);
        Reads read = Reads.of(Input.of(Files.write(folder.resolve("signals.xlsx"), workbook())));
        assertThat(read.rows()).isEqualTo(ROWS);
        assertThat(read.labels()).containsExactly("Fz");
    }
}
