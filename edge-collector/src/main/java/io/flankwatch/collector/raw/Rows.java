package io.flankwatch.collector.raw;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.collector.driver.Units;
import java.time.Clock;

/** Converts the rows of one stream, and times them by their count. */
final class Rows {
    /** A stall of the network and the burst after it even out within this time. */
    private static final long WINDOW_MS = 10_000;

    private static final double NOTABLE_SHARE = 0.1;

    private final Feed feed;
    private final Clock clock;
    private final double rateHz;
    private final double[] scales;
    private final double[] offsets;
    private final double[] converted;
    private long count;
    private long windowMs;
    private long windowCount = -1;
    private double lastHz = Double.NaN;

    Rows(Layout layout, Feed feed, Clock clock) {
        this.feed = feed;
        this.clock = clock;
        rateHz = layout.rateHz();
        scales = layout.values().stream()
                .mapToDouble(value -> value.scale() * factor(value))
                .toArray();
        offsets = layout.values().stream()
                .mapToDouble(value -> value.offset() * factor(value))
                .toArray();
        converted = new double[scales.length];
    }

    private static double factor(Mapped<?> value) {
        return Units.factor(value.input(), value.unit());
    }

    /** Takes a number for each of the layout's values, in their order. */
    void add(double[] numbers) {
        for (int i = 0; i < converted.length; i++) {
            double number = numbers[i] * scales[i] + offsets[i];
            converted[i] = Double.isFinite(number) ? number : Double.NaN;
        }
        feed.row(count++ / rateHz, converted);
    }

    /** A wrong rate, type or count of columns shows as a pace that is off by the same share twice running. */
    void comparePace() {
        long nowMs = clock.millis();
        if (windowCount >= 0 && Math.abs(nowMs - windowMs) < WINDOW_MS) {
            return;
        }
        double hertz = windowCount < 0 ? Double.NaN : 1000.0 * (count - windowCount) / (nowMs - windowMs);
        if (Math.abs(hertz - rateHz) > NOTABLE_SHARE * rateHz && Math.abs(hertz - lastHz) < NOTABLE_SHARE * hertz) {
            feed.note("rows come at " + Math.round(hertz) + " Hz, but rate_hz is " + Context.plain(rateHz)
                    + "; check rate_hz, columns and type");
        }
        lastHz = hertz;
        windowMs = nowMs;
        windowCount = count;
    }
}
