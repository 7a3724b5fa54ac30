package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** The ways in which people and instruments save a clean CSV file whose first column is time_s. */
enum SavedForm {
    CLEAN(".csv"),
    GZIP(".csv.gz"),
    GERMAN_EXCEL(".csv"),
    UNICODE_TEXT(".txt"),
    XLSX(".xlsx"),
    LABVIEW(".lvm"),
    DYNOWARE(".txt");

    final String ending;

    SavedForm(String ending) {
        this.ending = ending;
    }

    byte[] of(String clean) throws IOException {
        String headings = clean.substring(0, clean.indexOf('\n'));
        String rows = clean.substring(headings.length() + 1);
        return switch (this) {
            case CLEAN -> clean.getBytes(UTF_8);
            case GZIP -> zipped(("\uFEFF" + clean).getBytes(UTF_8));
            case GERMAN_EXCEL ->
                ("Längsdrehen;;\n;;\n" + spelt(headings).replace(',', ';') + "\n"
                                + rows.replace(',', ';').replace('.', ',') + ";;\n")
                        .replace("\n", "\r\n")
                        .getBytes(Charset.forName("windows-1252"));
            case UNICODE_TEXT ->
                (withUnitRow(headings) + "\n" + rows).replace(',', '\t').getBytes(UTF_16);
            case XLSX -> workbook("Lathe 7\n\n" + spelt(headings) + "\n" + rows);
            case LABVIEW ->
                ("LabVIEW Measurement,\nSeparator,Tab\nX_Columns,One\n***End_of_Header***,\n,\nSamples,1\n***End_of_Header***,\n"
                                + headings.replaceFirst("time_s", "X_Value") + ",Comment\n" + rows)
                        .replace(',', '\t')
                        .replace('.', ',')
                        .getBytes(UTF_8);
            case DYNOWARE ->
                ("DynoWare,Version 3.2\nCycle No:,1\n" + withUnitRow(headings) + "\n" + rows).getBytes(UTF_8);
        };
    }

    private static String spelt(String headings) {
        return headings.replace("time_s", "Time [s]")
                .replace("speed_m_min", "Speed (m/min)")
                .replace("feed_mm_rev", "Feed (mm/rev)")
                .replace("depth_mm", "Depth [mm]")
                .replace("force_cutting_n", "Fc [N]")
                .replace("wear_mm", "VB (mm)");
    }

    private static String withUnitRow(String headings) {
        List<String> cells = List.of(spelt(headings).split(",", -1));
        return cells.stream().map(cell -> cell.replaceFirst(" [\\[(].*", "")).collect(Collectors.joining(",")) + "\n"
                + cells.stream()
                        .map(cell -> cell.replaceAll("^[^\\[(]*[\\[(]?|[\\])]", ""))
                        .collect(Collectors.joining(","));
    }

    private static byte[] zipped(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }

    private static byte[] workbook(String csv) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Data");
            List<String> lines = csv.lines().toList();
            for (int row = 0; row < lines.size(); row++) {
                String[] cells = lines.get(row).split(",", -1);
                for (int column = 0; column < cells.length; column++) {
                    if (cells[column].matches("-?[\\d.]+")) {
                        sheet.value(row, column, new BigDecimal(cells[column]));
                    } else {
                        sheet.value(row, column, cells[column]);
                    }
                }
            }
        }
        return bytes.toByteArray();
    }
}
