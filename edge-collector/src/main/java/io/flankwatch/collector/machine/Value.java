package io.flankwatch.collector.machine;

import io.flankwatch.collector.driver.Context;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The present value of one input. It is a buffer, since inputs change at kHz rates. */
public final class Value {
    private static final Set<String> YES = Set.of("1", "true", "on", "yes", "active", "running");

    public final String name;

    /** NaN if unknown. */
    public double number = Double.NaN;

    /** Null if unknown, or if the source gives a number. */
    public @Nullable String text;

    /** It comes in rows, at the pace of the samples. */
    public boolean sampled;

    /** Its source answers, but nothing of it has changed for too long to believe that the lathe is cutting. */
    public boolean frozen;

    /** When its source last reported anything; NaN for a sampled one. */
    public double reportedSeconds = Double.NaN;

    public Value(String name) {
        this.name = name;
    }

    public boolean known() {
        return text != null || Double.isFinite(number);
    }

    /** Empty if unknown. */
    public String asText() {
        return text != null ? text : Double.isFinite(number) ? Context.plain(number) : "";
    }

    boolean yes() {
        return text != null ? YES.contains(text.toLowerCase(Locale.ROOT)) : number == 1;
    }

    boolean no() {
        return known() && !yes();
    }
}
