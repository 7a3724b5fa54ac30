package io.flankwatch.events;

import io.flankwatch.events.v1.CutConditions;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Moves numbers between optional fields and the NaN that stands for an unknown number in the mathematics. */
public final class Fields {

    /** The years 1970 to 2200. A time outside them comes from a wrong unit or a broken clock. */
    private static final long LAST_MS = 7_258_118_400_000L;

    private static final Pattern LOWER_CASE_UUID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    private Fields() {}

    public static void setIfKnown(double value, DoubleConsumer setter) {
        if (Double.isFinite(value)) {
            setter.accept(value);
        }
    }

    public static double orNaN(boolean present, double value) {
        return present ? value : Double.NaN;
    }

    public static CutConditions conditions(double speedMMin, double feedMmRev, double depthMm, String material) {
        CutConditions.Builder conditions = CutConditions.newBuilder().setMaterial(material);
        setIfKnown(speedMMin, conditions::setSpeedMMin);
        setIfKnown(feedMmRev, conditions::setFeedMmRev);
        setIfKnown(depthMm, conditions::setDepthMm);
        return conditions.build();
    }

    /** Returns the time, or throws an IllegalArgumentException. */
    public static long requireTime(long timeMs) {
        if (timeMs <= 0 || timeMs > LAST_MS) {
            throw new IllegalArgumentException("time_ms must lie in the years 1970 to 2200, not " + timeMs);
        }
        return timeMs;
    }

    /** Returns the id, or throws an IllegalArgumentException. */
    public static String requireUuid(String what, String id) {
        if (!LOWER_CASE_UUID.matcher(id).matches()) {
            throw new IllegalArgumentException(what + " must be a UUID in lower case");
        }
        return id;
    }

    /** The same UUID for the same parts, so that work which is done again names its results alike. */
    public static String derivedUuid(Object... parts) {
        String joined = Stream.of(parts).map(String::valueOf).collect(Collectors.joining("/"));
        return UUID.nameUUIDFromBytes(joined.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
