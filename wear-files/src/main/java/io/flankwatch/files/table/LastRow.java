package io.flankwatch.files.table;

import java.util.List;
import java.util.regex.Pattern;

/** Tells a last row that was cut short from one that only lacks its line break, by the rows before it. */
final class LastRow {

    /** After this many rows with as many decimals in their last cell, the writer is taken to print a fixed number. */
    private static final int HABIT_ROWS = 20;

    /** The tilde is what stands at the end of a gzip file that was cut short. */
    private static final Pattern UNFINISHED = Pattern.compile("-?[\\d.,]+[eE][-+]?|-?\\d+[.,]|-|.*~");

    private int decimals;
    private int rowsAlike;

    void follow(List<String> cells) {
        int now = decimals(cells.get(cells.size() - 1));
        rowsAlike = now == decimals ? Math.min(rowsAlike + 1, HABIT_ROWS) : 1;
        decimals = now;
    }

    boolean isCutShort(List<String> cells, int neededCells) {
        if (cells.size() != neededCells) {
            return cells.size() < neededCells;
        }
        String last = cells.get(neededCells - 1);
        return UNFINISHED.matcher(last).matches()
                || (rowsAlike == HABIT_ROWS
                        && decimals(last) < decimals
                        && (last.isEmpty() || Layout.beginsLikeNumber(last)));
    }

    private static int decimals(String cell) {
        int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        return mark < 0 ? 0 : cell.length() - mark - 1;
    }
}
