package io.flankwatch.launcher.inspect;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.StringJoiner;
import tools.jackson.core.io.JsonStringEncoder;

/** One line of JSON. Numbers are written without exponents, and one that is not known is left out. */
final class EventLine {
    private static final MathContext LEVEL_DIGITS = new MathContext(6);

    private final StringJoiner members = new StringJoiner(",", "{", "}");

    private EventLine() {}

    static EventLine of(String event) {
        return new EventLine().text("event", event);
    }

    EventLine text(String key, String value) {
        return put(key, quoted(value));
    }

    /** To the microsecond. */
    EventLine seconds(String key, double value) {
        return Double.isFinite(value) ? put(key, BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_EVEN)) : this;
    }

    EventLine number(String key, double value) {
        return Double.isFinite(value) ? put(key, BigDecimal.valueOf(value).round(LEVEL_DIGITS)) : this;
    }

    EventLine numbers(String key, Map<String, Double> values) {
        EventLine inner = new EventLine();
        values.forEach(inner::number);
        return put(key, inner.toString());
    }

    private EventLine put(String key, BigDecimal value) {
        return put(key, value.stripTrailingZeros().toPlainString());
    }

    private EventLine put(String key, String json) {
        members.add(quoted(key) + ":" + json);
        return this;
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, json);
        return json.append('"').toString();
    }

    @Override
    public String toString() {
        return members.toString();
    }
}
