package io.flankwatch.files.table;

import static io.flankwatch.core.BadInputException.quote;

import io.flankwatch.core.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The user's word on columns whose meaning cannot be guessed, such as {@code Fz=force_cutting_n}. */
public final class ColumnMap {

    public static final ColumnMap NONE = new ColumnMap(List.of());

    static final String IGNORE = "ignore";

    private static final int MOST_ENTRIES = 256;

    /** One map serves a recording and its list of readings, so either file may lack the columns named so. */
    private static final Set<String> SHARED = Set.of("time_s", "date", "wear_mm", "sigma_mm", "cutting_time_s");

    private final List<Entry> entries;

    private record Entry(String heading, String meaning) {
        /** People write both ways round, and the file shows which is meant. */
        Entry facing(List<String> headings) {
            return !isAmong(heading, headings) && isAmong(meaning, headings) && isMeaning(heading)
                    ? new Entry(meaning, heading)
                    : this;
        }
    }

    private ColumnMap(List<Entry> entries) {
        this.entries = List.copyOf(entries);
    }

    /**
     * Each text is {@code HEADING=NAME}, or several such with commas between. The heading may be a column's number,
     * such as {@code #3}. The name may carry a unit, as a heading does, or be {@code ignore}.
     */
    public static ColumnMap parse(List<String> texts) {
        List<Entry> entries = new ArrayList<>();
        for (String text : texts) {
            boolean several = text.indexOf('=') != text.lastIndexOf('=') && text.contains(",");
            for (String pair : several ? List.of(text.split(",", -1)) : List.of(text)) {
                if (entries.size() == MOST_ENTRIES) {
                    throw new BadInputException("--map: more than the limit of " + MOST_ENTRIES + " columns");
                }
                if (!pair.isBlank()) {
                    entries.add(entry(pair));
                }
            }
        }
        return new ColumnMap(entries);
    }

    private static Entry entry(String pair) {
        int equals = pair.lastIndexOf('=');
        Entry entry = new Entry(
                pair.substring(0, Math.max(0, equals)).strip(),
                pair.substring(equals + 1).strip());
        if (entry.heading().isEmpty() || entry.meaning().isEmpty()) {
            throw new BadInputException("--map: " + quote(pair) + " is not HEADING=NAME, such as Fz=force_cutting_n");
        }
        if (!isMeaning(entry.meaning()) && !isMeaning(entry.heading())) {
            throw unknown(entry);
        }
        return entry;
    }

    /** What the user calls the column at this index, if anything. */
    Optional<String> meaning(List<String> headings, int index) {
        return entries.stream()
                .map(entry -> entry.facing(headings))
                .filter(entry ->
                        entry.heading().equals("#" + (index + 1)) || names(entry.heading(), headings.get(index)))
                .map(Entry::meaning)
                .findFirst();
    }

    /** A misspelt entry must not pass unseen. One whose column the file already has under its proper name may. */
    void requireFits(List<String> headings, Set<String> found) {
        for (Entry given : entries) {
            Entry entry = given.facing(headings);
            boolean present = isAmong(entry.heading(), headings);
            if (present && !isMeaning(entry.meaning())) {
                throw unknown(entry);
            }
            String name = Column.nameOf(entry.meaning())
                    .or(() -> Column.nameOf(entry.heading()))
                    .orElse("");
            boolean forRecording = !SHARED.contains(name) && !entry.meaning().equalsIgnoreCase(IGNORE);
            if (!present && forRecording && !found.contains(name) && !found.contains("wear_mm")) {
                throw new BadInputException("--map names the column " + quote(entry.heading())
                        + ", but the headings are " + Layout.listed(headings));
            }
        }
    }

    private static BadInputException unknown(Entry entry) {
        return new BadInputException("--map: " + quote(entry.meaning())
                + " is no name that Flankwatch knows; use time_s, "
                + "force_cutting_n, feed_mm_rev or the like, any force_*, current_*, power_* or load_*, or " + IGNORE);
    }

    private static boolean isMeaning(String text) {
        return text.equalsIgnoreCase(IGNORE) || Column.nameOf(text).isPresent();
    }

    private static boolean isAmong(String given, List<String> headings) {
        return (given.matches("#[1-9]\\d{0,2}") && Integer.parseInt(given.substring(1)) <= headings.size())
                || headings.stream().anyMatch(heading -> names(given, heading));
    }

    private static boolean names(String given, String heading) {
        String tidy = Numbers.tidy(given);
        return tidy.equalsIgnoreCase(Numbers.tidy(heading))
                || tidy.equalsIgnoreCase(Heading.of(heading).label());
    }
}
