package io.flankwatch.files.table;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import io.flankwatch.files.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a table row by row. A row that cannot be read is reported and left out, and the reading goes on. */
public final class Table implements AutoCloseable {

    private final Path file;

    /** A recording may be cut short by its instrument. A list that a person sends may not. */
    private boolean mayEndInRow = true;

    private final BufferedReader reader;
    private final Findings findings;
    private final Layout layout;
    private final Lines lines;
    private List<String> cells = List.of();
    private double originSeconds = Double.NaN;

    private Table(Path file, BufferedReader reader, Findings findings) throws IOException {
        this.file = file;
        this.reader = reader;
        this.findings = findings;
        reader.mark(Lines.LONGEST + 1);
        try {
            layout = Layout.of(TextFile.readUpTo(reader, Lines.LONGEST));
        } catch (BadInputException e) {
            reader.close();
            throw new BadInputException(
                    file + (String.valueOf(e.getMessage()).startsWith("row") ? ", " : ": ") + e.getMessage(), e);
        }
        reader.reset();
        lines = new Lines(reader);
        lines.skip(layout.headerLines());
        if (!layout.unused().isEmpty()) {
            findings.note(file + ": columns not used: "
                    + layout.unused().stream()
                            .limit(10)
                            .map(BadInputException::quote)
                            .collect(Collectors.joining(", ")));
        }
    }

    public static Table open(Path file, Findings findings) {
        try {
            return new Table(file, TextFile.open(file), findings);
        } catch (IOException e) {
            throw TextFile.unusable(file, e);
        }
    }

    /** Reads a small CSV file or xlsx workbook from memory. The source is what messages call it. */
    public static Table of(String source, byte[] bytes, Findings findings) {
        String text = Workbook.isOne(bytes) ? Workbook.csv(source, bytes) : TextFile.decode(source, bytes);
        try {
            Table table = new Table(Path.of(source), new BufferedReader(new StringReader(text)), findings);
            table.mayEndInRow = false;
            return table;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<Column> columns() {
        return List.copyOf(layout.columns().values());
    }

    public @Nullable Column column(String name) {
        return layout.columns().get(name);
    }

    /**
     * Moves to the next row that the given reader accepts; false at the end.
     *
     * @param rowReader takes the row's cells from this table, and refuses it with an IllegalArgumentException
     */
    public boolean next(Runnable rowReader) {
        for (String line = nextLine(); line != null; line = nextLine()) {
            cells = Layout.split(line, layout.separator());
            if (isComment(line) || isBlank() || cells.equals(layout.headings())) {
                continue;
            }
            try {
                requireWholeRow();
                rowReader.run();
                return true;
            } catch (IllegalArgumentException e) {
                if (mayEndInRow
                        && lines.endedInRow()
                        && cells.size() < layout.headings().size()) {
                    findings.note(place() + ": the file ends in the middle of this row; the rows before it were read");
                } else {
                    findings.badRow(place(), lines.number(), String.valueOf(e.getMessage()));
                }
            }
        }
        return false;
    }

    /** A spreadsheet writes #N/A and the like where a formula failed, and that row is data gone wrong. */
    private boolean isComment(String line) {
        return line.startsWith("#") && !(cells.size() > 1 && cells.get(0).matches("#[A-Z/0]+[!?]?|#{3,}"));
    }

    private boolean isBlank() {
        for (String cell : cells) {
            if (!cell.isBlank() && !cell.equals("\u001A")) {
                return false;
            }
        }
        return true;
    }

    private void requireWholeRow() {
        int expected = layout.headings().size();
        while (expected > cells.size() && column(expected - 1).isEmpty()) {
            expected--;
        }
        boolean surplus = cells.size() > expected
                && cells.subList(expected, cells.size()).stream().anyMatch(cell -> !cell.isBlank());
        if (cells.size() < expected || surplus) {
            throw new IllegalArgumentException(
                    cells.size() + " cells under " + layout.headings().size() + " headings"
                            + (surplus && layout.separator() == ','
                                    ? " (a decimal comma needs semicolons between cells)"
                                    : ""));
        }
    }

    private Optional<Column> column(int index) {
        return columns().stream().filter(column -> column.index() == index).findFirst();
    }

    private @Nullable String nextLine() {
        try {
            return lines.next();
        } catch (IOException e) {
            findings.badRow(TextFile.unusable(file, e).getMessage() + " from row " + lines.number() + " on");
            return null;
        } catch (BadInputException e) {
            throw new BadInputException(place() + ": " + e.getMessage(), e);
        }
    }

    /** The number in the canonical unit; NaN if the table lacks the column or the cell is empty. */
    public double number(@Nullable Column column) {
        if (column == null) {
            return Double.NaN;
        }
        return column.factor() * layout.numbers().parse(cell(column)).orElseThrow(() -> refuse(column, "a number"));
    }

    /** The row's time. Dates and times of day count from {@link #originSeconds}. */
    public double seconds() {
        Column column = requireNonNullElse(column("time_s"), column("date"));
        if (cell(column).indexOf(':') < 0) {
            double seconds = number(column);
            if (Math.abs(seconds) < 1e11) {
                return seconds;
            }
            throw refuse(column, "a time in seconds");
        }
        double clock = ClockTimes.parse(cell(column))
                .orElseThrow(() -> refuse(column, "seconds, or a time such as 2025-03-31 14:05:00"));
        originSeconds = Double.isNaN(originSeconds) ? clock : originSeconds;
        return Math.rint(1e6 * (clock - originSeconds)) / 1e6;
    }

    /** The date that counts as second 0: the first one read, unless one was set. NaN if there has been none. */
    public double originSeconds() {
        return originSeconds;
    }

    public void countDatesFrom(double seconds) {
        originSeconds = seconds;
    }

    public String cell(Column column) {
        return cells.get(column.index());
    }

    /** The cell without the spaces and invisible marks around it. */
    public String text(Column column) {
        return Numbers.tidy(cell(column));
    }

    public IllegalArgumentException refuse(Column column, String expected) {
        return new IllegalArgumentException(
                column.name() + " is " + BadInputException.quote(cell(column)) + ", which is not " + expected);
    }

    /** File and row, to begin a message with. */
    public String place() {
        return file + ", row " + lines.number();
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw TextFile.unusable(file, e);
        }
    }
}
