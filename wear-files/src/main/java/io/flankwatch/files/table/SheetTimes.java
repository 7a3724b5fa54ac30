package io.flankwatch.files.table;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a date with its time of day, as people write them. It never guesses a zone, or which of 03/04 is the day.
 *
 * @param zone for times that state none
 */
public record SheetTimes(@Nullable ZoneId zone, @Nullable DateOrder order) {
    public enum DateOrder {
        DMY,
        MDY
    }

    private static final Pattern TIME = Pattern.compile(
            "(?<a>\\d{1,4})(?<mark>[-/.])(?<b>\\d\\d?)[-/.](?<c>\\d{1,4}),?[T ] *(?<h>\\d\\d?):(?<min>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<part>\\d{1,9}))?)?"
                    + " ?(?<half>[AP]M)? ?(?<zone>Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern NAMED_MONTH =
            Pattern.compile("(?i)(?:(\\d\\d?)[ .-]+([a-z]{3,9})\\.?|([a-z]{3,9})\\.? (\\d\\d?)),?[ -]");
    private static final Pattern DOTTED = Pattern.compile("\\d\\d?\\.");

    /** Throws an IllegalArgumentException that says what is wrong. */
    public Instant parse(String text) {
        Matcher time =
                TIME.matcher(withNumberedMonth(text.replaceAll("\\h+", " ").strip()));
        String quoted = "the time " + BadInputException.quote(text);
        if (!time.matches()) {
            throw new IllegalArgumentException(quoted + " is not a date with a time of day, such as 2025-03-31 14:05");
        }
        try {
            int hour = number(time, "h");
            if (time.group("half") != null) {
                hour = hour % 12 + (time.group("half").equalsIgnoreCase("PM") ? 12 : 0);
            }
            int nanos = Integer.parseInt((requireNonNullElse(time.group("part"), "") + "000000000").substring(0, 9));
            LocalDateTime local = date(time, NAMED_MONTH.matcher(text.strip()).lookingAt(), quoted)
                    .atTime(hour, number(time, "min"), number(time, "s"), nanos);
            ZoneId stated = time.group("zone") == null
                    ? zone
                    : ZoneId.of(time.group("zone").toUpperCase(Locale.ROOT));
            if (stated == null) {
                throw new IllegalArgumentException(
                        quoted + " has no zone; give one with timeZone, such as Europe/Berlin");
            }
            if (stated.getRules().getValidOffsets(local).size() != 1) {
                throw new IllegalArgumentException(
                        quoted + " falls where the clocks were changed; add its offset, such as +01:00");
            }
            return local.atZone(stated).toInstant();
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(quoted + " does not exist", e);
        }
    }

    /** Rewrites 14-Mar-25, 14 March 2025 and Mar 14, 2025 as 14.3.2025. */
    private static String withNumberedMonth(String text) {
        Matcher date = NAMED_MONTH.matcher(text);
        if (!date.lookingAt()) {
            return text;
        }
        String name = requireNonNullElse(date.group(2), date.group(3)).toUpperCase(Locale.ROOT);
        for (Month month : Month.values()) {
            if (month.name().startsWith(name)) {
                return requireNonNullElse(date.group(1), date.group(4)) + "." + month.getValue() + "."
                        + text.substring(date.end());
            }
        }
        return text;
    }

    /** True if the month is named, or dots say that the day comes first. */
    static boolean showsOrder(String text) {
        String tidy = text.strip();
        return NAMED_MONTH.matcher(tidy).lookingAt() || DOTTED.matcher(tidy).lookingAt();
    }

    private LocalDate date(Matcher time, boolean named, String quoted) {
        int a = number(time, "a");
        int b = number(time, "b");
        int c = number(time, "c");
        if (time.group("a").length() == 4) {
            return LocalDate.of(a, b, c);
        }
        if (order == null && a != b && a <= 12 && b <= 12 && !time.group("mark").equals(".")) {
            throw new IllegalArgumentException(quoted + " can be read two ways; give dateOrder as DMY or MDY");
        }
        boolean monthFirst = order == null ? b > 12 : order == DateOrder.MDY && !named;
        return LocalDate.of(c < 100 ? 2000 + c : c, monthFirst ? a : b, monthFirst ? b : a);
    }

    private static int number(Matcher time, String group) {
        return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
    }
}
