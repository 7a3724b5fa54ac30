package io.flankwatch.files.table;

import static io.flankwatch.core.BadInputException.quote;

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
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a table is laid out, as its beginning shows.
 *
 * @param separator a space stands for any run of spaces
 * @param headerLines the lines before the data: titles, headings and units
 * @param unused the headings of the columns that Flankwatch does not know
 * @param dayNumbers whether the times step like {@link DayNumbers}
 */
record Layout(
        char separator,
        int headerLines,
        List<String> headings,
        Map<String, Column> columns,
        List<String> unused,
        Numbers numbers,
        Dialect dialect,
        boolean dayNumbers) {
    static final int MOST_TITLE_LINES = 100;
    static final int MOST_COLUMNS = 256;

    private static final int SAMPLE_LINES = 200;
    private static final int MOST_LISTED = 10;
    private static final Pattern NUMBER_FIRST = Pattern.compile("[-+\u2212]?[.,]?\\d");
    private static final Pattern SPACES = Pattern.compile(" +(?![ \\[(])");

    /** A row of the beginning that may hold the headings. */
    record Place(List<String> lines, int row, char separator) {
        List<String> cells(int below) {
            return row + below < lines.size() ? split(lines.get(row + below), separator) : List.of();
        }
    }

    /** @throws BadInputException with a message that lacks the file's name */
    static Layout of(String beginning, Input input, Consumer<String> notes) {
        if (beginning.isBlank()) {
            throw new BadInputException("the file is empty");
        }
        List<String> lines = beginning.lines().toList();
        return LabView.wrote(lines) ? LabView.layout(lines, input, notes) : HeaderSearch.layout(lines, input);
    }

    /** @param names the headings, with an empty text for each that the format itself explains */
    static Layout of(
            Place place,
            int headerLines,
            List<String> headings,
            List<String> names,
            Map<String, Column> columns,
            char statedDecimalMark,
            Dialect dialect) {
        List<List<String>> sample = place.lines().stream()
                .skip(headerLines)
                .limit(SAMPLE_LINES)
                .map(line -> trimmed(split(line, place.separator())))
                .filter(cells -> !cells.isEmpty())
                .toList();
        if (place.separator() == ',') {
            requireOneUseOfCommas(sample, names.size(), dialect);
        }
        List<String> cells = sample.stream()
                .flatMap(row -> columns.values().stream()
                        .filter(column -> column.index() < row.size())
                        .map(column -> row.get(column.index())))
                .toList();
        List<String> unused = IntStream.range(0, names.size())
                .filter(i -> columns.values().stream().noneMatch(column -> column.index() == i))
                .mapToObj(names::get)
                .filter(name -> !name.isBlank())
                .toList();
        Numbers numbers = Numbers.like(cells, place.separator(), statedDecimalMark, dialect.isInstrument());
        int time = columns.containsKey("time_s") ? columns.get("time_s").index() : MOST_COLUMNS;
        double[] times = sample.stream()
                .filter(row -> time < row.size())
                .mapToDouble(row -> numbers.simple(row.get(time)))
                .filter(Double::isFinite)
                .toArray();
        return new Layout(
                place.separator(),
                headerLines,
                headings,
                columns,
                unused,
                numbers,
                dialect,
                DayNumbers.stepLikeDays(times));
    }

    /** In 0,1,5,7 under three headings, no one can tell which comma is the decimal mark. */
    private static void requireOneUseOfCommas(List<List<String>> sample, int columns, Dialect dialect) {
        long split = sample.stream()
                .filter(row -> row.size() > columns && row.stream().noneMatch(cell -> cell.contains(".")))
                .filter(row -> beginsLikeNumber(row.get(row.size() - 1)))
                .count();
        if (split > sample.size() / 2 || (split > 1 && dialect.isInstrument())) {
            throw new BadInputException("commas both separate the cells and mark the decimals, which is ambiguous; "
                    + (dialect.isInstrument()
                            ? "export it again with a tab or semicolon as the delimiter, or set a decimal point in Windows"
                            : "save it with a decimal point; a decimal comma needs semicolons between cells"));
        }
    }

    /** The known columns by name. One that the user named displaces one that was guessed to mean the same. */
    static Map<String, Column> columns(List<String> headings, List<String> units, ColumnMap map) {
        Map<String, Column> columns = new LinkedHashMap<>();
        for (int i = 0; i < headings.size(); i++) {
            Optional<String> meaning = map.meaning(headings, i);
            String unit = i < units.size() ? units.get(i) : "";
            Optional<Column> found = meaning.isPresent()
                    ? Column.named(meaning.get(), headings.get(i), unit, i)
                    : Column.of(headings.get(i), unit, i);
            if (found.isEmpty()) {
                continue;
            }
            Column rival = columns.get(found.get().name());
            if (rival != null
                    && meaning.isPresent()
                            == map.meaning(headings, rival.index()).isPresent()) {
                throw new BadInputException("two columns stand for " + rival.name() + ": "
                        + quote(headings.get(rival.index())) + " and " + quote(headings.get(i))
                        + "; rename one, or leave it out with --map '#" + (i + 1) + "=ignore'");
            }
            if (rival == null || meaning.isPresent()) {
                columns.put(found.get().name(), found.get());
            }
        }
        map.requireFits(headings, columns.keySet());
        return columns;
    }

    static void requireFewColumns(List<String> cells) {
        if (cells.size() > MOST_COLUMNS) {
            throw new BadInputException("more than the limit of " + MOST_COLUMNS + " columns");
        }
    }

    static BadInputException inRow(int index, BadInputException cause) {
        return new BadInputException("row " + (index + 1) + ": " + cause.getMessage(), cause);
    }

    static String listed(List<String> headings) {
        List<String> named =
                headings.stream().filter(heading -> !heading.isBlank()).toList();
        return named.stream().limit(MOST_LISTED).map(BadInputException::quote).collect(Collectors.joining(", "))
                + (named.size() > MOST_LISTED ? " and " + (named.size() - MOST_LISTED) + " more" : "");
    }

    static boolean beginsLikeNumber(String cell) {
        return NUMBER_FIRST.matcher(Numbers.tidy(cell)).lookingAt();
    }

    /** Without the empty cells at the end. */
    static List<String> trimmed(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isBlank()) {
            size--;
        }
        return cells.subList(0, size);
    }

    static List<String> split(String line, char separator) {
        if (separator == ' ') {
            return List.of(SPACES.split(line.strip(), -1));
        }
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
