package io.flankwatch.files.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes CSV that a spreadsheet opens as UTF-8, and in which no text becomes a formula. */
public final class SafeCsv {
    private SafeCsv() {}

    /** Null is an empty cell. */
    public static String of(String headings, Stream<@Nullable Object[]> rows) {
        StringWriter text = new StringWriter().append('\uFEFF');
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(headings.split(",", -1));
            rows.forEach(
                    row -> csv.writeRecord(Stream.of(row).map(SafeCsv::cell).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(Math.rint(number * 1e5) / 1e5)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        // A spreadsheet that is set for semicolons splits at them, even within quotes that do not begin its cell.
        return value instanceof String words
                ? words.replaceAll("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@])", "$1'")
                : value == null ? "" : value.toString();
    }
}
