package io.flankwatch.files.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times of day that stand in place of seconds. */
final class ClockTimes {

    private static final Pattern TIME = Pattern.compile(
            "(?:(?<y>\\d{4})[-/](?<m>\\d\\d?)[-/](?<d>\\d\\d?)[T ]|(?<dd>\\d\\d?)\\.(?<mm>\\d\\d?)\\.(?<yy>\\d{4}) )?"
                    + "(?<h>\\d\\d?):(?<min>[0-5]\\d)(?::(?<s>[0-5]\\d(?:[.,]\\d{1,9})?))? ?(?<half>[AaPp][Mm])? ?(?<zone>Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?");

    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private ClockTimes() {}

    /** A workbook gives midnight as its date alone. */
    static boolean isDay(String cell) {
        return cell.length() == 10 && cell.charAt(4) == '-' && DAY.matcher(cell).matches();
    }

    /** Seconds since 1970, or since midnight if there is no date. A time without a zone is taken as UTC. */
    static OptionalDouble parse(String cell) {
        Matcher time = TIME.matcher(Numbers.tidy(cell));
        if (!time.matches()) {
            return OptionalDouble.empty();
        }
        boolean iso = time.group("y") != null;
        boolean dated = iso || time.group("yy") != null;
        // Alone, 12:30 may be hours and minutes, or minutes and seconds.
        if (!dated && time.group("s") == null) {
            return OptionalDouble.empty();
        }
        try {
            long day = !dated
                    ? 0
                    : LocalDate.of(
                                    part(time, iso ? "y" : "yy"),
                                    part(time, iso ? "m" : "mm"),
                                    part(time, iso ? "d" : "dd"))
                            .toEpochDay();
            int offset = time.group("zone") == null || time.group("zone").equals("UTC")
                    ? 0
                    : ZoneOffset.of(time.group("zone")).getTotalSeconds();
            double seconds = time.group("s") == null
                    ? 0
                    : Double.parseDouble(time.group("s").replace(',', '.'));
            String half = time.group("half");
            int hour = half == null ? part(time, "h") : part(time, "h") % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
            return OptionalDouble.of(day * 86_400 + hour * 3600L + part(time, "min") * 60L - offset + seconds);
        } catch (DateTimeException e) {
            return OptionalDouble.empty();
        }
    }

    private static int part(Matcher time, String group) {
        return Integer.parseInt(time.group(group));
    }
}
