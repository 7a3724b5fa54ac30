package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.table.Layout.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the row of headings below any titles, and the separator that goes with it. */
final class HeaderSearch {

    private static final String SEPARATORS = ",;\t|";

    /** Between the headings and the first data may lie a row of units, and empty rows. */
    private static final int MOST_ROWS_TO_DATA = 4;

    private final List<String> lines;
    private final Input input;
    private final boolean dynoWare;
    private final double rateHz;

    private HeaderSearch(List<String> lines, Input input) {
        this.lines = lines;
        this.input = input;
        dynoWare = DynoWare.wrote(lines);
        rateHz = Double.isNaN(input.rateHz()) && dynoWare ? DynoWare.rateHz(lines) : input.rateHz();
    }

    static Layout layout(List<String> lines, Input input) {
        HeaderSearch search = new HeaderSearch(lines, input);
        Place place = search.first(SEPARATORS, found -> search.namesTimeAndMore(found) && isText(found))
                .or(() -> search.first(SEPARATORS, search::namesTimeAndMore))
                .or(() -> search.first(SEPARATORS, found -> standsAboveNumbers(found, 2)))
                .or(() -> search.first(" ", found -> standsAboveNumbers(found, 2)))
                .or(() -> search.first(";", found -> standsAboveNumbers(found, 1)))
                .orElseThrow(
                        () -> new BadInputException("row 1: found no row of headings with time_s and another known "
                                + "column, separated by commas, semicolons or tabs"));
        try {
            return search.below(place);
        } catch (BadInputException e) {
            throw Layout.inRow(place.row(), e);
        }
    }

    private Optional<Place> first(String separators, Predicate<Place> test) {
        for (int row = 0; row < Math.min(lines.size(), Layout.MOST_TITLE_LINES); row++) {
            for (int i = 0; i < separators.length(); i++) {
                char separator = separators.charAt(i);
                Place place = new Place(lines, row, separator);
                try {
                    Layout.requireFewColumns(separator == ' ' ? List.of() : place.cells(0));
                } catch (BadInputException e) {
                    throw Layout.inRow(row, e);
                }
                if (place.cells(0).size() <= Layout.MOST_COLUMNS && test.test(place)) {
                    return Optional.of(place);
                }
            }
        }
        return Optional.empty();
    }

    private boolean namesTimeAndMore(Place place) {
        List<String> cells = place.cells(0);
        if (cells.size() < 2 || cells.stream().allMatch(Layout::beginsLikeNumber)) {
            return false;
        }
        List<String> names = IntStream.range(0, cells.size())
                .mapToObj(i -> Column.nameOf(input.map().meaning(cells, i).orElse(cells.get(i))))
                .flatMap(Optional::stream)
                .toList();
        return names.size() > 1 && (names.contains("time_s") || (names.contains("date") && names.contains("wear_mm")));
    }

    /** A title such as "Date:,2025-03-31,Time:,14:05" has known names too. */
    private static boolean isText(Place place) {
        return place.cells(0).stream().noneMatch(cell -> Layout.beginsLikeNumber(cell) || cell.endsWith(":"));
    }

    /** For headings that are all unknown: words, with as many numbers below. */
    private static boolean standsAboveNumbers(Place place, int leastCells) {
        List<String> cells = Layout.trimmed(place.cells(0));
        if (cells.size() < leastCells || !isText(place)) {
            return false;
        }
        for (int below = 1; below <= MOST_ROWS_TO_DATA; below++) {
            List<String> next = Layout.trimmed(place.cells(below));
            if (!next.isEmpty() && !isUnitRow(next)) {
                return next.size() >= cells.size() - 1
                        && next.stream().filter(Layout::beginsLikeNumber).count()
                                > Math.max(leastCells - 1, next.size() / 2);
            }
        }
        return false;
    }

    private static boolean isUnitRow(List<String> cells) {
        return cells.stream()
                        .anyMatch(cell -> Column.isUnit(cell) || cell.strip().matches("[\\[(]?[-%AV][\\])]?"))
                && cells.stream().noneMatch(cell -> cell.strip().matches("[-+]?\\d[^/]*"));
    }

    private Layout below(Place place) {
        List<String> headings = place.cells(0);
        int toUnits = Layout.trimmed(place.cells(1)).isEmpty() ? 2 : 1;
        boolean unitRow = isUnitRow(place.cells(toUnits));
        Map<String, Column> columns = Layout.columns(headings, unitRow ? place.cells(toUnits) : List.of(), input.map());
        boolean counted = !columns.containsKey("time_s") && !columns.containsKey("date");
        if (counted && Double.isNaN(rateHz)) {
            throw new BadInputException(
                    "none of the headings " + Layout.listed(headings)
                            + " is known as time_s; name that column with --map HEADING=time_s, or give --rate if there is none");
        }
        Dialect dialect = dynoWare
                ? new DynoWare(counted, rateHz, lines)
                : counted ? new Segments(true, 1 / rateHz) : Dialect.PLAIN;
        return Layout.of(place, place.row() + 1 + (unitRow ? toUnits : 0), headings, headings, columns, '\0', dialect);
    }
}
