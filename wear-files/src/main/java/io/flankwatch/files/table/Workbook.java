package io.flankwatch.files.table;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;

/** Turns the sheet at which an xlsx workbook opens into CSV, with each row on the line of its number. */
final class Workbook {
    private static final long MOST_UNPACKED_BYTES = 20_000_000;
    private static final int MOST_ROWS = 20_000;
    private static final int MOST_COLUMNS = 64;

    private Workbook() {}

    static boolean isOne(byte[] bytes) {
        return bytes.length >= 4 && ReadableWorkbook.isOOXMLZipHeader(bytes);
    }

    static String csv(String source, byte[] bytes) {
        try {
            requireSmall(source, bytes);
            try (ReadableWorkbook book =
                            new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
                    Stream<Row> rows =
                            book.getActiveSheet().orElseGet(book::getFirstSheet).openStream()) {
                StringBuilder csv = new StringBuilder();
                int lines = 0;
                for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                    Row row = each.next();
                    if (row.getFirstNonEmptyCell().isEmpty()) {
                        continue;
                    }
                    if (row.getRowNum() > MOST_ROWS || csv.length() > MOST_UNPACKED_BYTES) {
                        throw new BadInputException(source + ": more than the limit of " + MOST_ROWS + " rows");
                    }
                    csv.append("\n".repeat(Math.max(0, row.getRowNum() - 1 - lines)));
                    lines = row.getRowNum();
                    csv.append(IntStream.range(0, MOST_COLUMNS)
                            .mapToObj(c ->
                                    row.getOptionalCell(c).map(Workbook::text).orElse(""))
                            .collect(Collectors.joining(",", "", "\n")));
                }
                return csv.toString();
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(source + ": this is no xlsx workbook, or a damaged one", e);
        }
    }

    private static void requireSmall(String source, byte[] bytes) throws IOException {
        long left = MOST_UNPACKED_BYTES;
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                left -= zip.getInputStream(entry).readNBytes((int) left + 1).length;
                if (left < 0) {
                    throw new BadInputException(
                            source + ": it unpacks to more than the limit of " + MOST_UNPACKED_BYTES + " bytes");
                }
            }
        }
    }

    private static String text(Cell cell) {
        String raw = requireNonNullElse(cell.getRawValue(), "");
        boolean numeric = (cell.getType() == CellType.NUMBER || cell.getType() == CellType.FORMULA)
                && raw.matches("-?\\d{1,17}(\\.\\d{1,20})?([eE][-+]?\\d{1,2})?");
        if (numeric && isDate(cell)) {
            double days = Double.parseDouble(raw);
            LocalDateTime time = (cell.getType() == CellType.NUMBER
                            ? cell.asDate()
                            : LocalDateTime.of(1899, 12, 30, 0, 0).plusSeconds(Math.round(86_400 * days)))
                    .plusNanos(500_000_000);
            return time.format(DateTimeFormatter.ofPattern(
                    days < 1 ? "HH:mm:ss" : days == Math.rint(days) ? "uuuu-MM-dd" : "uuuu-MM-dd HH:mm:ss"));
        }
        if (numeric) {
            return new BigDecimal(raw)
                    .round(new MathContext(12))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return '"'
                + (cell.getType() == CellType.STRING ? cell.getText() : raw)
                        .replaceAll("\\R", " ")
                        .replace("\"", "\"\"")
                + '"';
    }

    /** The built-in formats 14 to 22 and 45 to 47 are dates and times, and so is one with their letters outside quotes and brackets. */
    private static boolean isDate(Cell cell) {
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        String format = requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) || format.matches("(?i).*(yy|d|h).*");
    }
}
