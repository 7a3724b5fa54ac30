package io.flankwatch.collector.driver;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;

/** Reads time stamps. */
public final class Stamps {
    private Stamps() {}

    /** ISO 8601, in UTC unless it says otherwise, as seconds since 1970; NaN if it is none, or lies outside 1970 to 2199. */
    public static double iso(String text) {
        try {
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.replace(' ', 'T'), Instant::from, LocalDateTime::from);
            Instant instant =
                    time instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(time);
            return plausible(instant.getEpochSecond() + instant.getNano() / 1e9);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** The seconds since 1970 if they lie before the year 2200, and otherwise NaN. */
    public static double plausible(double seconds) {
        return seconds >= 0 && seconds < 7.25e9 ? seconds : Double.NaN;
    }
}
