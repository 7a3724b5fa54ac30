package io.flankwatch.files.table;

import java.time.Instant;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A spreadsheet's dates that have lost their format, such as 45730.4167. They count days, and must not pass for seconds. */
final class DayNumbers {
    /** The years 2000 to 2099. */
    private static final double FIRST = 36_526;

    private static final double END = 73_051;
    private static final double DAY_OF_1970 = 25_569;
    private static final double DAY_SECONDS = 86_400;
    private static final double[] USUAL_STEP_SECONDS = {
        0.01, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1, 2, 5, 10, 15, 20, 30, 60
    };

    private DayNumbers() {}

    static boolean mayBe(double number) {
        return number >= FIRST && number < END;
    }

    /** True if these times step as a logger does only when they are taken as days. */
    static boolean stepLikeDays(double[] times) {
        if (times.length < 3 || !DoubleStream.of(times).allMatch(DayNumbers::mayBe)) {
            return false;
        }
        double[] steps = IntStream.range(1, times.length)
                .mapToDouble(i -> DAY_SECONDS * (times[i] - times[i - 1]))
                .sorted()
                .toArray();
        // Rounding makes single steps uneven, and pauses must not count.
        double usual = 3 * steps[steps.length / 2];
        double mean =
                DoubleStream.of(steps).filter(step -> step <= usual).average().orElse(0);
        return DoubleStream.of(USUAL_STEP_SECONDS).anyMatch(step -> Math.abs(mean / step - 1) < 0.005);
    }

    /** True if it lies within a year of this date, in seconds since 1970. */
    static boolean isNear(double number, double seconds) {
        return Math.abs(number - DAY_OF_1970 - seconds / DAY_SECONDS) < 366;
    }

    static String text(double number) {
        return Instant.ofEpochMilli(Math.round(1000 * DAY_SECONDS * (number - DAY_OF_1970)))
                .toString();
    }
}
