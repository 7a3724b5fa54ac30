package io.flankwatch.files.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import io.flankwatch.files.table.Input;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages valid files at random. Each must give frames or one line that names it, and nothing else. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest {
    private static final int TRIALS = Integer.getInteger("flankwatch.test.mutations", 300);
    private static final List<String> TOKENS = List.of(
            "\n",
            "\r",
            "\t",
            ",",
            ";",
            "\"",
            "-",
            ":",
            ".",
            " ",
            "#",
            "[",
            "0",
            "e999",
            "1e-320",
            "NaN",
            "Inf",
            "99999999999999999999",
            "\u0000",
            "X_Value",
            "Cycle No:",
            "Channels",
            "***End_of_Header***",
            "***Start_Special***",
            "2025-13-45");

    private final Random random = new Random(7);

    static Stream<Named<byte[]>> files() throws IOException {
        String dated = """
                Lathe 7
                Date;Time;Tool;Speed [rpm];Feed (in/min);Diameter;Fz [kN];material

                31.03.2025;23:59:59,5;T1;900;8;50;0,7;"C45; hard"
                01.04.2025;00:00:00;T1;900;8;50;0,8;C45
                01.04.2025;00:00:01;T2;0;0;50;0;C45
                """;
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(InstrumentFilesTest.DYNOWARE.getBytes(UTF_8));
        }
        return Stream.of(
                Named.of("CSV", dated.getBytes(UTF_8)),
                Named.of("UTF-16", dated.getBytes(StandardCharsets.UTF_16)),
                Named.of(
                        "whole cuts",
                        "time_s,cut_duration_s,cutting_time_s,force_x\n4,4,4,10\n8,4,8,11\n".getBytes(UTF_8)),
                Named.of("LabVIEW", InstrumentFilesTest.LVM.getBytes(UTF_8)),
                Named.of(
                        "LabVIEW in segments",
                        InstrumentFilesTest.UNTIMED_LVM.repeat(2).getBytes(UTF_8)),
                Named.of("DynoWare", InstrumentFilesTest.DYNOWARE.getBytes(UTF_8)),
                Named.of("gzip", zipped.toByteArray()),
                Named.of("xlsx", SavedFormsTest.workbook()));
    }

    @ParameterizedTest
    @MethodSource("files")
    void ofTheBytes(byte[] valid) {
        assertThat(isRead(valid)).isTrue();
        assertThat(IntStream.range(0, TRIALS)
                        .filter(trial -> !isRead(mutated(valid)))
                        .count())
                .isPositive();
    }

    @Test
    void ofAWorkbooksXml(@TempDir Path folder) throws IOException {
        Path valid = Files.write(folder.resolve("valid.xlsx"), SavedFormsTest.workbook());
        int read = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            String part = List.of("sheet2", "sheet2", "sharedStrings", "styles", "workbook.xml")
                    .get(trial % 5);
            read += isRead(changed(valid, part, this::mutated)) ? 1 : 0;
        }
        assertThat(read).isStrictlyBetween(0, TRIALS);
    }

    /** The library takes any characters before the row's number as a column, and would fill the heap on its way there. */
    @ParameterizedTest
    @ValueSource(strings = {"r=\"ZZZZZZZ4\"", "r = \"ZZZZZZZ4\"", "r=\"A:::::::4\"", "r=\"Z&#90;ZZZZZ4\""})
    void ofACellsAddress(String address, @TempDir Path folder) throws IOException {
        Path valid = Files.write(folder.resolve("valid.xlsx"), SavedFormsTest.workbook());
        assertThat(isRead(changed(
                        valid,
                        "sheet2",
                        xml -> new String(xml, UTF_8)
                                .replace("r=\"B4\"", address)
                                .getBytes(UTF_8))))
                .isFalse();
    }

    private static byte[] changed(Path workbook, String part, UnaryOperator<byte[]> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile in = new ZipFile(workbook.toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : in.stream().toList()) {
                byte[] xml = in.getInputStream(entry).readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().contains(part) ? change.apply(xml) : xml);
            }
        }
        return bytes.toByteArray();
    }

    private byte[] mutated(byte[] valid) {
        StringBuilder text = new StringBuilder(new String(valid, StandardCharsets.ISO_8859_1));
        for (int change = random.nextInt(3); change >= 0 && text.length() > 1; change--) {
            int at = random.nextInt(text.length());
            int to = Math.min(text.length(), at + 1 + random.nextInt(30));
            switch (random.nextInt(8)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.delete(at, to);
                case 2 -> text.insert(random.nextInt(text.length()), text.substring(at, to));
                case 3 -> text.insert(at, text.substring(at, at + 1).repeat(random.nextInt(5000)));
                case 4 -> text.setLength(at);
                default -> text.replace(at, at + random.nextInt(2), TOKENS.get(random.nextInt(TOKENS.size())));
            }
        }
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static boolean isRead(byte[] bytes) {
        Findings findings = new Findings(note -> assertThat(note).doesNotContain("\n"));
        try (Recording recording = Recording.open(Input.upload("cut", bytes), findings)) {
            recording.frames(
                    frame -> assertThat(frame.durationSeconds()).isFinite().isNotNegative());
            findings.failIfRowsWereBad();
            return true;
        } catch (BadInputException e) {
            assertThat(e.getMessage())
                    .startsWith("cut")
                    .doesNotContain("\n", "Exception")
                    .hasSizeLessThan(1500);
            return false;
        }
    }
}
