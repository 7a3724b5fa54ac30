package io.flankwatch.collector.mqtt;

import com.google.protobuf.ByteString;
import com.hivemq.client.mqtt.datatypes.MqttTopicFilter;
import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Subscribes to topics whose messages are JSON or bare values. */
public final class JsonDriver implements Driver {
    private static final int MOST_SHOWN_TOPICS = 10;
    private static final int MOST_SHOWN_BYTES = 500;

    private final Broker broker;
    private final List<Mapped<JsonMessages.Field>> values;
    private final @Nullable String timeField;
    private final Clock clock;
    private final Map<String, String> shownByTopic = new ConcurrentSkipListMap<>();
    private volatile boolean rehearsing;

    public JsonDriver(Settings in, Context context) {
        broker = new Broker(in, context);
        MqttTopicFilter common = in.has("topic") ? topic(in) : null;
        timeField = in.has("time") ? in.text("time") : null;
        values = Mapped.readAll(in, "field", (value, key, ownSection) -> {
            MqttTopicFilter topic = ownSection && value.has("topic") ? topic(value) : common;
            if (topic == null) {
                throw value.mistake(key, "topic is missing; set it for the section or for this value");
            }
            return new JsonMessages.Field(topic, value.text(key, JsonMessages.WHOLE));
        });
        clock = context.clock();
    }

    private static MqttTopicFilter topic(Settings in) {
        try {
            return MqttTopicFilter.of(in.text("topic"));
        } catch (IllegalArgumentException e) {
            throw in.mistake(
                    "topic", "topic is not an MQTT topic: + and # must each fill a level, and # must come last");
        }
    }

    @Override
    public void run(Feed feed) throws IOException, InterruptedException {
        Broker.Connection connection = broker.subscribe(
                feed,
                values.stream()
                        .map(value -> value.address().topic().toString())
                        .distinct()
                        .toList());
        feed.connected(Mapped.inputs(values));
        JsonMessages messages = new JsonMessages(values, timeField, feed);
        while (true) {
            connection.receive().ifPresent(message -> {
                keepForAdvice(message);
                messages.take(message, clock.millis());
            });
        }
    }

    @Override
    public void rehearse() {
        rehearsing = true;
    }

    private void keepForAdvice(Broker.Message message) {
        if (rehearsing && shownByTopic.size() < MOST_SHOWN_TOPICS) {
            ByteString start =
                    message.payload().substring(0, Math.min(message.payload().size(), MOST_SHOWN_BYTES));
            shownByTopic.putIfAbsent(message.topic(), start.toStringUtf8());
        }
    }

    /** Shows what the fields are called. */
    @Override
    public List<String> advice() {
        return shownByTopic.entrySet().stream()
                .map(seen ->
                        ("A message on " + seen.getKey() + ": " + seen.getValue()).replaceAll("[\\p{Cc}\\s]+", " "))
                .toList();
    }

    /** The keep-alive watches the broker; silence is the publisher's. */
    @Override
    public boolean restartsWhenSilent() {
        return false;
    }
}
