package io.flankwatch.collector.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Inputs;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.collector.driver.Stamps;
import io.flankwatch.core.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the values out of the messages of one connection. A field that is absent keeps its value, and null is unknown. */
final class JsonMessages {
    /** The field that stands for the whole payload. */
    static final String WHOLE = ".";

    private static final JsonMapper JSON = JsonMapper.shared();
    private static final Set<String> LASTING = Set.of(Inputs.TOOL, Inputs.TOOL_SUFFIX, Inputs.PROGRAM, Inputs.MATERIAL);

    private final List<Mapped<Field>> values;
    private final @Nullable String timeField;
    private final Feed feed;
    private final Map<Integer, Object> texts = new HashMap<>();
    private long lastMs;

    /** The path goes into nested objects and arrays by dots. */
    record Field(MqttTopicFilter topic, String path) {}

    JsonMessages(List<Mapped<Field>> values, @Nullable String timeField, Feed feed) {
        this.values = values;
        this.timeField = timeField;
        this.feed = feed;
    }

    void take(Broker.Message message, long nowMs) {
        MqttTopic topic = MqttTopic.of(message.topic());
        List<Integer> positions = IntStream.range(0, values.size())
                .filter(position -> values.get(position).address().topic().matches(topic))
                // A retained message may be days old: it tells which tool is in place, but not that anything moves.
                .filter(position -> !message.retained()
                        || LASTING.contains(values.get(position).input()))
                .boxed()
                .toList();
        if (positions.isEmpty()) {
            return;
        }
        if (nowMs - lastMs > 1000) {
            // Silence may have made them unknown, and what is published on change would not come again.
            texts.forEach((position, text) -> values.get(position).feed(feed, position, Feed.UNTIMED, text));
        }
        lastMs = nowMs;
        String text = message.payload().toStringUtf8().replace("\uFEFF", "").strip();
        JsonNode root;
        try {
            root = JSON.readTree(text);
        } catch (JacksonException e) {
            if (positions.stream()
                    .noneMatch(position -> values.get(position).address().path().equals(WHOLE))) {
                feed.note("a message on " + message.topic() + " is not JSON, and is left out: "
                        + BadInputException.quote(text));
                return;
            }
            root = JSON.getNodeFactory().stringNode(text);
        }
        for (JsonNode record : root.isArray() && root.path(0).isObject() ? root.values() : List.of(root)) {
            double seconds = message.retained()
                    ? Feed.UNTIMED
                    : timeField == null ? nowMs / 1000.0 : seconds(at(record, timeField));
            positions.forEach(position -> feed(
                    position, seconds, at(record, values.get(position).address().path())));
        }
    }

    private void feed(int position, double seconds, JsonNode node) {
        if (node.isMissingNode()) {
            return;
        }
        Mapped<Field> value = values.get(position);
        Object plain = node.isNull()
                ? null
                : node.isNumber() ? node.numberValue() : node.isString() ? node.stringValue() : node.toString();
        if (Inputs.isText(value.input())) {
            texts.compute(position, (same, old) -> plain);
        }
        value.feed(feed, position, seconds, plain);
    }

    /** ISO 8601, or seconds, milliseconds, microseconds or nanoseconds since 1970, told apart by their size. */
    private double seconds(JsonNode time) {
        double number = time.isNumber()
                ? time.numberValue().doubleValue()
                : time.isString() ? Mapped.number(time.stringValue()) : Double.NaN;
        for (int step = 0; step < 3 && number > 1e11; step++) {
            number /= 1000;
        }
        double seconds =
                time.isString() && Double.isNaN(number) ? Stamps.iso(time.stringValue()) : Stamps.plausible(number);
        if (Double.isNaN(seconds)) {
            feed.note("a message has no time in " + timeField + ", and is dated on arrival");
        }
        return seconds;
    }

    private static JsonNode at(JsonNode root, String path) {
        if (path.equals(WHOLE) || root.has(path)) {
            return path.equals(WHOLE) ? root : root.path(path);
        }
        JsonNode node = root;
        for (String step : path.split("\\.", -1)) {
            node = node.isArray() && step.matches("\\d{1,6}") ? node.path(Integer.parseInt(step)) : node.path(step);
        }
        return node;
    }
}
