package io.flankwatch.files;

import io.flankwatch.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a reader has to say of files that it could still use. */
public final class Findings {

    private static final int MOST_LISTED = 100;

    private final Consumer<String> notes;
    private final List<BadRow> listed = new ArrayList<>();
    private @Nullable String firstBadRow;
    private long badRows;

    public record BadRow(long row, String detail) {}

    /** The notes take remarks that are no mistake, such as a column that is not used. */
    public Findings(Consumer<String> notes) {
        this.notes = notes;
    }

    public void note(String remark) {
        notes.accept(remark);
    }

    /** Records a row that was left out. The message names file, row and cause. */
    public void badRow(String message) {
        if (badRows++ == 0) {
            firstBadRow = message;
        }
    }

    /** The same, for a row that is also to be listed by its number. */
    public void badRow(String place, long row, String cause) {
        badRow(place + ": " + cause);
        if (listed.size() < MOST_LISTED) {
            listed.add(new BadRow(row, cause));
        }
    }

    /** The first hundred. */
    public List<BadRow> badRows() {
        return List.copyOf(listed);
    }

    /** The first bad row's message after a semicolon, or nothing. */
    public String firstCause() {
        return firstBadRow == null ? "" : "; " + firstBadRow;
    }

    /** Call this once the good rows have been put to use. */
    public void failIfRowsWereBad() {
        if (firstBadRow != null) {
            String which = badRows == 1 ? "This row was" : "This row and " + (badRows - 1) + " more were";
            throw new BadInputException(firstBadRow + ". " + which + " left out; all others were used.");
        }
    }
}
