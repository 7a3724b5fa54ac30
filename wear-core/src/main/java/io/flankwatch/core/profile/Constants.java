package io.flankwatch.core.profile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a profile holds for one method.
 *
 * @param channel the signal that the method reads; empty for its usual one
 */
public record Constants(String channel, Map<String, List<Double>> values) {
    public static final Constants NONE = new Constants("", Map.of());

    public Constants {
        if (!channel.matches("[a-z0-9_]{0,64}")) {
            throw new IllegalArgumentException("channel must be a column's name, such as force_feed_n");
        }
        values = Map.copyOf(values);
    }

    public boolean has(Constant constant) {
        return values.containsKey(constant.name());
    }

    public double get(Constant constant) {
        return has(constant) ? list(constant).get(0) : constant.fallback();
    }

    /** Empty if it is not set. */
    public List<Double> list(Constant constant) {
        return values.getOrDefault(constant.name(), List.of());
    }

    public String channelOr(String usual) {
        return channel.isEmpty() ? usual : channel;
    }

    /** Throws an IllegalArgumentException if the numbers do not suit the constant. */
    public Constants with(Constant constant, List<Double> numbers) {
        if (numbers.size() != constant.count()) {
            throw new IllegalArgumentException(constant.name() + " must have " + constant.count() + " numbers");
        }
        numbers.forEach(number -> Limits.within(constant.name(), number, constant.low(), constant.high()));
        Map<String, List<Double>> all = new HashMap<>(values);
        all.put(constant.name(), List.copyOf(numbers));
        return new Constants(channel, all);
    }

    /** For a learnt value, which is held within the constant's bounds. NaN changes nothing. */
    public Constants withNearest(Constant constant, double value) {
        return Double.isNaN(value)
                ? this
                : with(constant, List.of(Math.max(constant.low(), Math.min(value, constant.high()))));
    }
}
