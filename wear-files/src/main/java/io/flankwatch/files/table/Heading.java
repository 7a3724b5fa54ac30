package io.flankwatch.files.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A heading such as {@code Fz [N]}, taken apart. The unit is empty if it has none. */
record Heading(String label, String unit) {

    private static final int LONGEST = 200;
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[\\[(]([^\\[(]*)[\\])]");

    /** As ISO 80000 and DIN 461 have it: {@code Fz / N} and {@code Fz in N}. */
    private static final Pattern DIVIDED = Pattern.compile("(.+?)(?: ?/ ?| in |, )(\\S+)");

    private static final Pattern MARKS = Pattern.compile("[\\p{M}\\p{Cf}]");
    private static final Pattern HUMP = Pattern.compile("(?<=[a-z]{2})(?=[A-Z])");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^a-z0-9]+");
    private static final Pattern ENDS = Pattern.compile("^_|_$");

    static Heading of(String cell) {
        String text = Numbers.tidy(cell.length() > LONGEST ? cell.substring(0, LONGEST) : cell);
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches()) {
            return new Heading(bracketed.group(1).strip(), bracketed.group(2));
        }
        Matcher divided = DIVIDED.matcher(text);
        return divided.matches() && Column.isUnit(divided.group(2)) && !Column.isUnit(lastWord(divided))
                ? new Heading(divided.group(1), divided.group(2))
                : new Heading(text, "");
    }

    /** In {@code feed mm/min} the stroke is part of the unit. */
    private static String lastWord(Matcher divided) {
        String label = plain(divided.group(1));
        return label.contains("_") ? label.substring(label.lastIndexOf('_') + 1) + "_" + divided.group(2) : "";
    }

    /** Lower-case words joined by underscores. Both µ signs become u. */
    static String plain(String text) {
        String bare = MARKS.matcher(
                        Normalizer.normalize(text, Normalizer.Form.NFKD).replace('\u03BC', 'u'))
                .replaceAll("");
        String words = HUMP.matcher(bare).replaceAll("_").toLowerCase(Locale.ROOT);
        return ENDS.matcher(BETWEEN_WORDS.matcher(words).replaceAll("_")).replaceAll("");
    }
}
