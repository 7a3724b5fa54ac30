package io.flankwatch.files.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.files.Findings;
import io.flankwatch.files.table.SafeCsv;
import io.flankwatch.files.table.SheetTimes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementSheetTest {
    private static final MeasurementSheet.Row ROW =
            new MeasurementSheet.Row("", "Süd", "T01", Instant.parse("2025-03-14T13:05:00Z"), 0.12, null);

    private final Findings findings = new Findings(note -> {});

    private List<MeasurementSheet.Row> read(byte[] bytes) {
        List<MeasurementSheet.Row> rows = new ArrayList<>();
        MeasurementSheet.read(bytes, new SheetTimes(ZoneId.of("Europe/Berlin"), null), findings, rows::add);
        return rows;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "machine,station,measured_at,wear_mm\nSüd,T01,2025-03-14T13:05:00Z,0.12",
                "Wear log\n\nDate;Time;Machine;Station;VB (µm);By\n14.03.25;14:05;Süd;T01;120;KL\n14.03.25;15:00;Süd;T03;;\n",
                "machine;station;time;vb\nSüd;T01;14-Mar-25 14:05;0.12\n",
                "machine;station;time;vb\nSüd;T01;March 14, 2025 14:05;0.12\n",
                "Date\tMachine\tStation\tFlank wear [mm]\n3/14/2025 2:05 PM\tSüd\tT01\t0,12\n"
            })
    void aSheetReadsAlikeHoweverItIsKept(String text) {
        assertThat(read(text.getBytes(UTF_8))).containsExactly(ROW);
        findings.failIfRowsWereBad();
    }

    @Test
    void aWorkbookGivesItsDatesAndItsRowNumbers() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("log");
            List<String> headings = List.of("Machine", "Station", "Measured at", "VB [mm]");
            IntStream.range(0, 4).forEach(c -> sheet.value(2, c, headings.get(c)));
            for (int row : new int[] {3, 6}) {
                sheet.value(row, 0, "Süd");
                sheet.value(row, 1, "T01");
                sheet.value(row, 2, LocalDateTime.of(2025, 3, 14, 14, 5));
                sheet.style(row, 2).format("dd.mm.yyyy hh:mm").set();
                sheet.value(row, 3, row == 3 ? 0.12 : 120);
            }
        }
        assertThat(read(bytes.toByteArray())).containsExactly(ROW);
        assertThat(findings.badRows()).extracting(Findings.BadRow::row).containsExactly(7L);
    }

    @Test
    void nothingIsGuessed() {
        assertThat(read(
                        "machine,station,time,vb\na,1,03/04/2025 10:00,0.1\na,1,2025-10-26 02:30,0.1\na,1,2025-02-30 10:00,0.1\na,1,2025-03-01,0.1\na,1"
                                .getBytes(UTF_8)))
                .isEmpty();
        assertThat(findings.badRows().toString())
                .containsSubsequence(
                        "two ways", "clocks were changed", "does not exist", "with a time of day", "2 cells");
        assertThatThrownBy(() -> new SheetTimes(null, null).parse("2025-03-01 10:00"))
                .hasMessageContaining("no zone");
    }

    @Test
    void anArchiveThatUnpacksWithoutEndIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            zip.write(new byte[21_000_000]);
        }
        assertThatThrownBy(() -> read(bytes.toByteArray())).hasMessageContaining("unpacks to more");
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes.toByteArray(), 100))).hasMessageContaining("damaged");
    }

    @Test
    void exportedTextNeverBecomesAFormula() {
        assertThat(SafeCsv.of("a,b,c,d,e", Stream.<Object[]>of(new Object[] {"=1+1", " @x", "x;=2", -0.5, null})))
                .isEqualTo("\uFEFFa,b,c,d,e\r\n'=1+1,' @x,x;'=2,-0.5,\r\n");
    }
}
