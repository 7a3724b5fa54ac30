package io.flankwatch.files.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;

/** Gives a sheet as CSV, a row at a time, with each row on the line of its number. */
final class SheetText extends Reader {

    private static final int LAST_ROW = 1 << 20;

    /** What a spreadsheet shows of a number; the digits after these are binary rounding. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,17}(\\.\\d{1,24})?([eE][-+]?\\d{1,2})?");
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("uuuu-MM-dd");

    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int lines;
    private int widest;

    SheetText(Stream<Row> stream) {
        this.stream = stream;
        rows = stream.iterator();
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        try {
            while (position == text.length()) {
                if (!rows.hasNext()) {
                    return -1;
                }
                write(rows.next());
            }
        } catch (RuntimeException e) {
            throw new IOException("the workbook is damaged", e);
        }
        int count = Math.min(length, text.length() - position);
        text.getChars(position, position + count, buffer, offset);
        position += count;
        return count;
    }

    private void write(Row row) throws IOException {
        text.setLength(0);
        position = 0;
        if (row.getFirstNonEmptyCell().isEmpty()) {
            return;
        }
        if (row.getRowNum() > LAST_ROW) {
            throw new IOException("the workbook is damaged");
        }
        text.append("\n".repeat(Math.max(0, row.getRowNum() - 1 - lines)));
        lines = Math.max(lines + 1, row.getRowNum());
        widest = Math.min(Layout.MOST_COLUMNS, Math.max(widest, row.getCellCount()));
        for (int c = 0; c < widest; c++) {
            text.append(row.getOptionalCell(c).map(this::text).orElse("")).append(c + 1 < widest ? ',' : '\n');
        }
    }

    private String text(Cell cell) {
        String raw = requireNonNullElse(cell.getRawValue(), "");
        boolean numeric = (cell.getType() == CellType.NUMBER || cell.getType() == CellType.FORMULA)
                && NUMBER.matcher(raw).matches();
        if (numeric && isDate(cell)) {
            return date(cell, Double.parseDouble(raw));
        }
        if (numeric) {
            return new BigDecimal(raw).round(SHOWN).stripTrailingZeros().toPlainString();
        }
        String words = cell.getType() == CellType.STRING ? cell.getText() : raw;
        return words.isEmpty() ? "" : '"' + words.replaceAll("\\R", " ").replace("\"", "\"\"") + '"';
    }

    private static String date(Cell cell, double days) {
        LocalDateTime time = (cell.getType() == CellType.NUMBER
                        ? cell.asDate()
                        : LocalDateTime.of(1899, 12, 30, 0, 0).plus(Math.round(86_400_000 * days), ChronoUnit.MILLIS))
                .plusNanos(500_000)
                .truncatedTo(ChronoUnit.MILLIS);
        String ofDay = time.format(DateTimeFormatter.ISO_LOCAL_TIME);
        return days < 1 ? ofDay : time.format(DAY) + (days == Math.rint(days) ? "" : " " + ofDay);
    }

    /** The built-in formats 14 to 22 and 45 to 47 are dates and times, and so is one with their letters outside quotes and brackets. */
    private boolean isDate(Cell cell) {
        int id = requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 14 && id <= 22)
                || (id >= 45 && id <= 47)
                || dateFormats.computeIfAbsent(
                        requireNonNullElse(cell.getDataFormatString(), ""),
                        format -> format.length() < 256
                                && format.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "")
                                        .matches("(?i).*(yy|d|h|ss).*"));
    }

    @Override
    public void close() {
        stream.close();
    }
}
