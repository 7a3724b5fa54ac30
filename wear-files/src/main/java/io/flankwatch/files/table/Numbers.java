package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads the numbers of one file, whose decimal mark is the same throughout. */
final class Numbers {

    private static final Set<String> MISSING =
            Set.of("", "-", "--", "\u2013", "\u2014", "nan", "na", "n/a", "#n/a", "null", "none", "unavailable");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    /** One mark and three digits after it: a decimal mark in one country and a thousands mark in the next. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern MARKED = Pattern.compile("[+-]?[\\d.,' ]*([.,])\\d+([eE][+-]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3})*([.,]\\d*)?");
    private static final Pattern INFINITE = Pattern.compile("[+-]?inf(inity)?");
    private static final int LONGEST = 64;

    /** A double holds these powers and any 15 digits exactly, so that one division rounds correctly (Clinger 1990). */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

    private static final int EXACT_DIGITS = 15;

    private final char decimalMark;

    private Numbers(char decimalMark) {
        this.decimalMark = decimalMark;
    }

    /**
     * Takes the decimal mark that most of these cells show beyond doubt.
     *
     * @param stated the mark that the file declares, or 0
     * @param ungrouped whether its writer is known to use no thousands marks
     */
    static Numbers like(List<String> cells, char separator, char stated, boolean ungrouped) {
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
        if (commaLead == 0 && stated != 0) {
            return new Numbers(stated);
        }
        if (commaLead == 0 && doubtfulComma && separator != ';' && !ungrouped) {
            throw new BadInputException(
                    "numbers such as 1,234 may have a decimal comma or a thousands mark; save them with a decimal point");
        }
        return new Numbers(commaLead > 0 || (commaLead == 0 && doubtfulComma) ? ',' : '.');
    }

    /** Returns NaN for a cell that says there is no value; empty for one that is not a number */
    OptionalDouble parse(String cell) {
        String text = tidy(cell).toLowerCase(Locale.ROOT);
        if (MISSING.contains(text)) {
            return OptionalDouble.of(Double.NaN);
        }
        if (text.length() > LONGEST) {
            return OptionalDouble.empty();
        }
        if (INFINITE.matcher(text).matches()) {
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

    /** Nearly every cell of a large recording is of this form, and needs no regular expression. NaN for any other. */
    double simple(String cell) {
        int length = cell.length();
        boolean negative = length > 0 && cell.charAt(0) == '-';
        long mantissa = 0;
        int digits = 0;
        int mark = -1;
        int i = negative ? 1 : 0;
        for (; i < length; i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                mantissa = 10 * mantissa + (c - '0');
                digits++;
            } else if (c == decimalMark && mark < 0) {
                mark = digits;
            } else {
                break;
            }
        }
        if (digits == 0 || length > LONGEST || (i < length && !isExponent(cell, i))) {
            return Double.NaN;
        }
        if (digits > EXACT_DIGITS || i < length) {
            return Double.parseDouble(cell.replace(',', '.'));
        }
        double size = mantissa / POWERS_OF_TEN[mark < 0 ? 0 : digits - mark];
        return negative ? -size : size;
    }

    private static boolean isExponent(String cell, int from) {
        int first = from + (cell.startsWith("-", from + 1) || cell.startsWith("+", from + 1) ? 2 : 1);
        for (int i = first; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return first < cell.length() && (cell.charAt(from) == 'e' || cell.charAt(from) == 'E');
    }

    /** A number in an instrument's header, with a decimal point or comma; NaN if it is none. */
    static double eitherMark(String cell) {
        return new Numbers('.').simple(tidy(cell).replace(',', '.'));
    }

    static String tidy(String cell) {
        if (cell.chars().allMatch(c -> c < 0x80)) {
            return cell.strip();
        }
        return cell.replace('\u2212', '-')
                .replace('\u2019', '\'')
                .replaceAll("\\p{Cf}", "")
                .replaceAll("\\p{Z}", " ")
                .strip();
    }
}
