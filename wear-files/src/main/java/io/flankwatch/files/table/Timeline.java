package io.flankwatch.files.table;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.table.SheetTimes.DateOrder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.OptionalDouble;

/**
 * Turns the dates of one recording into seconds from the first. Where 03/04 may be March or April it follows both
 * readings, which agree until the date changes; then the one that goes on to the next day is right.
 */
final class Timeline {

    private static final double DAY_SECONDS = 86_400;

    /** Day first, and month first. NaN once a date has ruled that reading out. */
    private final double[] origins = {Double.NaN, Double.NaN};

    private double lastSeconds;
    private double midnightsPassed;

    double originSeconds() {
        return Double.isNaN(origins[0]) ? origins[1] : origins[0];
    }

    void countFrom(double seconds) {
        origins[0] = seconds;
        origins[1] = seconds;
    }

    void countLike(Timeline other) {
        System.arraycopy(other.origins, 0, origins, 0, 2);
    }

    /** Empty if the text is no time. */
    OptionalDouble seconds(String text) {
        OptionalDouble plain = ClockTimes.parse(text);
        double dayFirst = plain.isPresent() ? plain.getAsDouble() : read(text, DateOrder.DMY);
        double monthFirst = plain.isPresent() ? dayFirst : read(text, DateOrder.MDY);
        if (Double.isNaN(originSeconds())) {
            origins[0] = dayFirst;
            origins[1] = monthFirst;
        }
        double[] since = {since(dayFirst, origins[0]), since(monthFirst, origins[1])};
        if (Double.isNaN(since[0]) && Double.isNaN(since[1])) {
            return OptionalDouble.empty();
        }
        int chosen = choose(since, text);
        if (since[0] != since[1]) {
            origins[1 - chosen] = Double.NaN;
        }
        double seconds = since[chosen];
        if (dayFirst < DAY_SECONDS) {
            midnightsPassed += seconds + midnightsPassed * DAY_SECONDS < lastSeconds - DAY_SECONDS / 2 ? 1 : 0;
            seconds += midnightsPassed * DAY_SECONDS;
        }
        lastSeconds = seconds;
        return OptionalDouble.of(Math.rint(1e6 * seconds) / 1e6);
    }

    /** A time of day alone, beside a recording that has dates, is on that recording's day. */
    private static double since(double clock, double origin) {
        return clock < DAY_SECONDS ? clock - origin % DAY_SECONDS : clock - origin;
    }

    private int choose(double[] since, String text) {
        if (since[0] == since[1] || Double.isNaN(since[0]) || Double.isNaN(since[1])) {
            return Double.isNaN(since[0]) ? 1 : 0;
        }
        int nearer = Math.abs(since[0] - lastSeconds) < Math.abs(since[1] - lastSeconds) ? 0 : 1;
        if (Math.abs(since[nearer] - lastSeconds) > 4 * DAY_SECONDS) {
            throw new BadInputException("the date in " + BadInputException.quote(text)
                    + " can be read with the day or the month first; save dates as 2025-03-31");
        }
        return nearer;
    }

    private static double read(String text, DateOrder order) {
        try {
            Instant time = new SheetTimes(ZoneOffset.UTC, SheetTimes.showsOrder(text) ? null : order)
                    .parse(Numbers.tidy(text));
            return time.getEpochSecond() + time.getNano() / 1e9;
        } catch (IllegalArgumentException e) {
            return Double.NaN;
        }
    }
}
