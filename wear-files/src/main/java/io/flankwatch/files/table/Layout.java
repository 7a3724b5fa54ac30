package io.flankwatch.files.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.flankwatch.core.BadInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a table is laid out, as its beginning shows.
 *
 * @param headerLines the lines before the data: titles, headings and units
 * @param unused the headings of the columns that Flankwatch does not know
 */
record Layout(
        char separator,
        int headerLines,
        List<String> headings,
        Map<String, Column> columns,
        List<String> unused,
        Numbers numbers) {

    private static final int MOST_TITLE_LINES = 100;
    private static final int MOST_COLUMNS = 256;
    private static final int SAMPLE_LINES = 200;

    /** @throws BadInputException with a message that lacks the file's name */
    static Layout of(String beginning) {
        List<String> lines = beginning.lines().toList();
        if (beginning.isBlank()) {
            throw new BadInputException("the file is empty");
        }
        for (int row = 0; row < Math.min(lines.size(), MOST_TITLE_LINES); row++) {
            for (char separator : ",;\t|".toCharArray()) {
                List<String> cells = split(lines.get(row), separator);
                try {
                    if (isHeader(cells)) {
                        return below(lines, row, separator, cells);
                    }
                } catch (BadInputException e) {
                    throw new BadInputException("row " + (row + 1) + ": " + e.getMessage(), e);
                }
            }
        }
        throw new BadInputException("row 1: found no row of headings with time_s and another known column, "
                + "separated by commas, semicolons or tabs");
    }

    private static boolean isHeader(List<String> cells) {
        if (cells.size() > MOST_COLUMNS) {
            throw new BadInputException("more than the limit of " + MOST_COLUMNS + " columns");
        }
        List<String> names = cells.size() < 2
                ? List.of()
                : cells.stream()
                        .flatMap(cell -> Column.of(cell, "", 0).stream())
                        .map(Column::name)
                        .toList();
        return names.size() > 1 && (names.contains("time_s") || (names.contains("date") && names.contains("wear_mm")));
    }

    private static Layout below(List<String> lines, int row, char separator, List<String> headings) {
        List<String> next = row + 1 < lines.size() ? split(lines.get(row + 1), separator) : List.of();
        boolean unitRow = next.stream().anyMatch(Column::isUnit)
                && next.stream().noneMatch(cell -> cell.strip().matches("[-+]?\\d.*"));
        Map<String, Column> columns = new LinkedHashMap<>();
        List<String> unused = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            Optional<Column> column = Column.of(headings.get(i), unitRow && i < next.size() ? next.get(i) : "", i);
            if (column.isPresent() && columns.put(column.get().name(), column.get()) != null) {
                throw new BadInputException(
                        "two columns stand for " + column.get().name());
            }
            if (column.isEmpty() && !headings.get(i).isBlank()) {
                unused.add(headings.get(i));
            }
        }
        int headerLines = row + (unitRow ? 2 : 1);
        List<String> sample = lines.stream()
                .skip(headerLines)
                .limit(SAMPLE_LINES)
                .map(line -> split(line, separator))
                .flatMap(cells -> columns.values().stream()
                        .filter(column -> column.index() < cells.size())
                        .map(column -> cells.get(column.index())))
                .toList();
        return new Layout(separator, headerLines, headings, columns, unused, Numbers.like(sample, separator));
    }

    static List<String> split(String line, char separator) {
        if (line.indexOf('"') < 0) {
            List<String> cells = new ArrayList<>();
            int from = 0;
            for (int to = line.indexOf(separator); to >= 0; to = line.indexOf(separator, from)) {
                cells.add(line.substring(from, to));
                from = to + 1;
            }
            cells.add(line.substring(from));
            return cells;
        }
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(line)) {
            return reader.stream().findFirst().map(CsvRecord::getFields).orElse(List.of());
        } catch (IOException | CsvParseException e) {
            return List.of(line);
        }
    }
}
