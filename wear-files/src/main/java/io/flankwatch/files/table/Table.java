package io.flankwatch.files.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import io.flankwatch.files.TextFile;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table row by row. A row that cannot be read is reported and left out, and the reading goes on. */
public final class Table implements AutoCloseable {

    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("([-+]?[\\d.,' ]{0,30}\\d) ?([\\p{L}/%]{1,12})");
    private static final Pattern FORMULA_ERROR = Pattern.compile("#[A-Z/0]+[!?]?|#{3,}");

    private final String source;

    /** A recording may be cut short by its instrument. A list that a person sends may not. */
    private final boolean mayEndInRow;

    private final Closeable resource;
    private final Findings findings;
    private final Layout layout;
    private final Lines lines;
    private final Timeline timeline = new Timeline();
    private final LastRow lastRow = new LastRow();
    private final @Nullable Column time;
    private final @Nullable Column date;

    /** Nothing says that the times are seconds. */
    private final boolean timeIsBare;

    private double givenOriginSeconds = Double.NaN;

    /** A row may leave out the unused cells at its end. */
    private final int neededCells;

    private List<String> cells = List.of();

    private Table(Input input, BufferedReader reader, Closeable resource, Findings findings) throws IOException {
        source = input.name();
        mayEndInRow = !input.limits().equals(Input.Limits.LIST);
        this.resource = resource;
        this.findings = findings;
        reader.mark(Lines.LONGEST + 1);
        try {
            layout = Layout.of(
                    TextFile.readUpTo(reader, Lines.LONGEST), input, remark -> findings.note(input + ": " + remark));
        } catch (BadInputException e) {
            throw new BadInputException(
                    source + (String.valueOf(e.getMessage()).startsWith("row") ? ", " : ": ") + e.getMessage(), e);
        }
        reader.reset();
        lines = new Lines(reader, input.limits());
        lines.skip(layout.headerLines());
        time = layout.columns().get("time_s");
        date = layout.columns().get("date");
        timeIsBare = time == null
                || (time.factor() == 1
                        && !layout.dialect().isInstrument()
                        && !Column.statesSeconds(input.map()
                                .meaning(layout.headings(), time.index())
                                .orElse(layout.headings().get(time.index()))));
        if (timeIsBare && layout.dayNumbers()) {
            findings.note(
                    source + ": the times are taken as a spreadsheet's dates; if they are seconds, head them time_s");
        }
        neededCells = 1
                + layout.columns().values().stream()
                        .mapToInt(Column::index)
                        .max()
                        .orElse(0);
        if (!layout.unused().isEmpty()) {
            findings.note(source + ": columns not used: " + Layout.listed(layout.unused()));
        }
    }

    public static Table open(Path file, Findings findings) {
        return open(Input.of(file), findings);
    }

    /** Opens CSV in any of its spellings, an xlsx workbook, a LabVIEW file or a DynoWare export, as the content shows. */
    public static Table open(Input input, Findings findings) {
        try {
            if (input.isWorkbook()) {
                return firstUsableSheet(input, findings);
            }
            BufferedReader reader = input.text();
            try {
                return new Table(input, reader, reader, findings);
            } catch (IOException | RuntimeException e) {
                reader.close();
                throw e;
            }
        } catch (IOException e) {
            throw TextFile.unusable(input.name(), e);
        }
    }

    private static Table firstUsableSheet(Input input, Findings findings) throws IOException {
        Workbook book = input.workbook();
        BadInputException refusal = null;
        for (Supplier<Reader> sheet : book.sheets()) {
            try {
                return new Table(input, new BufferedReader(sheet.get()), book, findings);
            } catch (BadInputException e) {
                refusal = requireNonNullElse(refusal, e);
            } catch (IOException e) {
                refusal = requireNonNullElse(refusal, Workbook.damaged(input.name(), e));
            }
        }
        book.close();
        throw requireNonNullElse(refusal, new BadInputException(input + ": the workbook has no sheet"));
    }

    /** Reads a small CSV file or xlsx workbook from memory. The source is what messages call it. */
    public static Table of(String source, byte[] bytes, Findings findings) {
        return open(Input.list(source, bytes), findings);
    }

    /** What the file calls a column, without a unit. A name that holds a unit which was converted gives way to ours. */
    public String label(Column column) {
        Heading heading = Heading.of(layout.headings().get(column.index()));
        boolean converted = column.factor() != 1 && Column.holdsUnit(heading.label());
        return converted || heading.label().isEmpty() ? column.name() : heading.label();
    }

    /** The headings of the columns that Flankwatch does not know, quoted for a message; empty if there are none. */
    public String unusedHeadings() {
        return Layout.listed(layout.unused());
    }

    /** True for a LabVIEW file or a DynoWare export. */
    public boolean isFromInstrument() {
        return layout.dialect().isInstrument();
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
            if (isComment(line) || isBlank() || isHeader()) {
                continue;
            }
            layout.dialect().nextRow();
            if (mayEndInRow && lines.endedInRow() && lastRow.isCutShort(cells, neededCells)) {
                findings.note(place() + ": the file ends in the middle of this row; the rows before it were read");
                return false;
            }
            try {
                requireWholeRow();
                rowReader.run();
                lastRow.follow(cells);
                return true;
            } catch (IllegalArgumentException e) {
                findings.badRow(place(), lines.number(), String.valueOf(e.getMessage()));
            }
        }
        return false;
    }

    private boolean isHeader() {
        try {
            return layout.dialect().takesHeader(cells) || cells.equals(layout.headings());
        } catch (BadInputException e) {
            throw placed(e);
        }
    }

    private BadInputException placed(BadInputException cause) {
        return new BadInputException(place() + ": " + cause.getMessage(), cause);
    }

    /** A spreadsheet writes #N/A and the like where a formula failed, and that row is data gone wrong. */
    private boolean isComment(String line) {
        return line.startsWith("#")
                && !(cells.size() > 1 && FORMULA_ERROR.matcher(cells.get(0)).matches());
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
        boolean surplus = cells.size() > layout.headings().size()
                && Layout.trimmed(cells).size() > layout.headings().size();
        if (cells.size() < neededCells || surplus) {
            throw new IllegalArgumentException(
                    cells.size() + " cells under " + layout.headings().size() + " headings"
                            + (surplus && layout.separator() == ','
                                    ? " (a decimal comma needs semicolons between cells)"
                                    : ""));
        }
    }

    private @Nullable String nextLine() {
        try {
            return lines.next();
        } catch (IOException e) {
            findings.badRow(TextFile.unusable(source, e).getMessage() + " from row " + lines.number() + " on");
            return null;
        } catch (BadInputException e) {
            throw placed(e);
        }
    }

    /** The number in the canonical unit; NaN if the table lacks the column or the cell is empty. */
    public double number(@Nullable Column column) {
        if (column == null) {
            return Double.NaN;
        }
        double simple = layout.numbers().simple(cell(column));
        if (!Double.isNaN(simple)) {
            return column.factor() * simple;
        }
        OptionalDouble number = layout.numbers().parse(cell(column));
        return number.isPresent() ? column.factor() * number.getAsDouble() : withOwnUnit(column);
    }

    /** A cell such as 0.12 mm. Its unit outranks the heading's. */
    private double withOwnUnit(Column column) {
        Matcher parts = NUMBER_AND_UNIT.matcher(text(column));
        OptionalDouble factor = parts.matches() ? column.factorOf(parts.group(2)) : OptionalDouble.empty();
        if (factor.isEmpty()) {
            throw refuse(column, "a number");
        }
        return factor.getAsDouble()
                * layout.numbers().parse(parts.group(1)).orElseThrow(() -> refuse(column, "a number"));
    }

    /** The row's time. Dates and times of day count from {@link #originSeconds}. */
    public double seconds() {
        if (layout.dialect().countsRows()) {
            return layout.dialect().seconds(Double.NaN);
        }
        Column column = requireNonNullElse(time, date);
        String cell = cell(column);
        if (cell.indexOf(':') < 0 && !ClockTimes.isDay(cell)) {
            double seconds = number(column);
            if (timeIsBare
                    && DayNumbers.mayBe(seconds)
                    && (layout.dayNumbers() || time == null || DayNumbers.isNear(seconds, givenOriginSeconds))) {
                return timeline.seconds(DayNumbers.text(seconds)).orElseThrow();
            }
            if (Math.abs(seconds) < 1e11) {
                return layout.dialect().seconds(seconds);
            }
            throw refuse(
                    column,
                    "a time in seconds" + (Double.isFinite(seconds) ? " (for milliseconds, head it time_ms)" : ""));
        }
        boolean apart = time != null && date != null && cell.strip().indexOf(':') <= 2 && !ClockTimes.isDay(cell);
        String text = apart ? text(requireNonNull(date)) + " " + cell.strip() : cell;
        try {
            return timeline.seconds(text.indexOf(':') < 0 ? text + " 00:00" : text)
                    .orElseThrow(() -> refuse(column, "seconds, or a time such as 2025-03-31 14:05:00"));
        } catch (BadInputException e) {
            throw placed(e);
        }
    }

    /** The date that counts as second 0: the first one read, unless one was set. NaN if there has been none. */
    public double originSeconds() {
        return timeline.originSeconds();
    }

    public void countDatesFrom(double seconds) {
        timeline.countFrom(seconds);
    }

    /** Takes the other table's second 0, and what it has shown of the order of day and month. */
    public void countDatesLike(Table other) {
        timeline.countLike(other.timeline);
        givenOriginSeconds = other.originSeconds();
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
        return source + ", row " + lines.number();
    }

    @Override
    public void close() {
        try {
            resource.close();
        } catch (IOException e) {
            throw TextFile.unusable(source, e);
        }
    }
}
