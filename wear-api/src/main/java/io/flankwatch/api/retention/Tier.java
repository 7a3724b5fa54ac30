package io.flankwatch.api.retention;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The two halves of a history table, and the spans of time that each is partitioned by. Days are those of UTC. */
enum Tier {
    RECENT(Period.ofWeeks(1), DayOfWeek.MONDAY),
    AGED(Period.ofMonths(1), null);

    private final Period span;
    private final @Nullable DayOfWeek firstDay;

    Tier(Period span, @Nullable DayOfWeek firstDay) {
        this.span = span;
        this.firstDay = firstDay;
    }

    /** The first day of the partition that holds this time. */
    LocalDate start(Instant time) {
        LocalDate day = LocalDate.ofInstant(time, ZoneOffset.UTC);
        return firstDay == null ? day.withDayOfMonth(1) : day.with(TemporalAdjusters.previousOrSame(firstDay));
    }

    LocalDate next(LocalDate start) {
        return start.plus(span);
    }

    String of(String table) {
        return table + "_" + name().toLowerCase(Locale.ROOT);
    }

    static long millis(LocalDate day) {
        return day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli();
    }
}
