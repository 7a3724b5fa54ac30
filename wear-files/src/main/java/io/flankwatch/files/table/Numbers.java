package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of one file, whose decimal mark is the same throughout. */
final class Numbers {

    private static final Set<String> MISSING =
            Set.of("", "-", "--", "\u2013", "\u2014", "nan", "na", "n/a", "#n/a", "null", "none", "unavailable");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    /** One mark and three digits after it: a decimal mark in one country and a thousands mark in the next. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern MARKED = Pattern.compile("[+-]?[\\d.,' ]*([.,])\\d+([eE][+-]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*([.,]\\d*)?");
    private static final int LONGEST = 64;

    private final char decimalMark;

    private Numbers(char decimalMark) {
        this.decimalMark = decimalMark;
    }

    /** Takes the decimal mark that most of these cells show beyond doubt. */
    static Numbers like(List<String> cells, char separator) {
        int commaLead = 0;
        boolean doubtfulComma = false;
        for (String cell : cells) {
            String text = tidy(cell);
            Matcher marked = MARKED.matcher(text.length() > LONGEST ? "" : text);
            if (AMBIGUOUS.matcher(text).matches()) {
                doubtfulComma |= text.contains(",");
            } else if (marked.matches() && text.indexOf(marked.group(1)) == marked.start(1)) {
                commaLead += marked.group(1).equals(",") ? 1 : -1;
            }
        }
        if (commaLead == 0 && doubtfulComma && separator != ';') {
            throw new BadInputException(
                    "numbers such as 1,234 may have a decimal comma or a thousands mark; save them with a decimal point");
        }
        return new Numbers(commaLead > 0 || (commaLead == 0 && doubtfulComma) ? ',' : '.');
    }

    /** Returns NaN for a cell that says there is no value; empty for one that is not a number */
    OptionalDouble parse(String cell) {
        if (isSimple(cell)) {
            return OptionalDouble.of(Double.parseDouble(cell.replace(',', '.')));
        }
        String text = tidy(cell).toLowerCase(Locale.ROOT);
        if (MISSING.contains(text)) {
            return OptionalDouble.of(Double.NaN);
        }
        if (text.length() > LONGEST) {
            return OptionalDouble.empty();
        }
        if (text.matches("[+-]?inf(inity)?")) {
            return OptionalDouble.of(Double.POSITIVE_INFINITY);
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && grouped.group(1).charAt(0) != decimalMark) {
            text = text.replace(grouped.group(1), "");
        }
        if (text.indexOf(decimalMark == ',' ? '.' : ',') >= 0
                && AMBIGUOUS.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        text = text.replace(',', '.');
        return PLAIN.matcher(text).matches() ? OptionalDouble.of(Double.parseDouble(text)) : OptionalDouble.empty();
    }

    /** Nearly every cell of a large recording is of this form, and needs no regular expression. */
    private boolean isSimple(String cell) {
        int digits = 0;
        int marks = 0;
        for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c != decimalMark || ++marks > 1) {
                return false;
            }
        }
        return digits > 0 && digits <= LONGEST;
    }

    static String tidy(String cell) {
        return cell.replace('\u2212', '-')
                .replace('\u2019', '\'')
                .replaceAll("\\p{Cf}", "")
                .replaceAll("\\p{Z}", " ")
                .strip();
    }
}
