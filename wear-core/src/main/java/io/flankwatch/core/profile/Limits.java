package io.flankwatch.core.profile;

import java.math.BigDecimal;

/** Keeps an edited profile within the range where the filter's arithmetic stays finite. */
final class Limits {

    private Limits() {}

    static void within(String name, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new IllegalArgumentException(
                    name + " must be from " + plain(low) + " to " + plain(high) + ", not " + value);
        }
    }

    static void scatter(String name, double value) {
        within(name, value, 0, 20);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
