package io.flankwatch.collector.mqtt;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/** Follows one Sparkplug B edge node, or one device of it. All that it ever publishes is the request for a rebirth. */
public final class SparkplugDriver implements Driver {
    private static final long FIRST_PAUSE_MS = 1000;
    private static final long LONGEST_PAUSE_MS = 60_000;

    private final Broker broker;
    private final String group;
    private final String node;
    private final String device;
    private final boolean asksForRebirth;
    private final List<Mapped<String>> values;
    private final Clock clock;

    public SparkplugDriver(Settings in, Context context) {
        broker = new Broker(in, context);
        group = level(in, "group");
        node = level(in, "node");
        device = in.has("device") ? level(in, "device") : "";
        asksForRebirth = in.flag("rebirth", true);
        values = Mapped.readAll(in, "metric", (value, key, ownSection) -> value.text(key));
        clock = context.clock();
    }

    private static String level(Settings in, String key) {
        if (!in.text(key).matches("[^/+#\\p{Cc}]{1,200}")) {
            throw in.mistake(key, key + " must be a name without /, + or #");
        }
        return in.text(key);
    }

    @Override
    public void run(Feed feed) throws IOException, InterruptedException {
        Broker.Connection connection = broker.subscribe(feed, List.of("spBv1.0/" + group + "/+/" + node + "/#"));
        feed.connected(Mapped.inputs(values));
        EdgeNode edge = new EdgeNode(values, device, feed);
        long askedMs = 0;
        long pauseMs = FIRST_PAUSE_MS;
        while (true) {
            // Every other host of the node sees a rebirth too, so one that does not help is asked for ever more seldom.
            long sinceMs = Math.abs(clock.millis() - askedMs);
            if (asksForRebirth && edge.rebirthNeeded() && sinceMs >= pauseMs) {
                pauseMs = sinceMs > 2 * pauseMs ? FIRST_PAUSE_MS : Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
                askedMs = clock.millis();
                connection.publish("spBv1.0/" + group + "/NCMD/" + node, rebirth());
            }
            Optional<Broker.Message> message = connection.receive();
            message.filter(one -> !one.retained()).ifPresent(one -> {
                String[] levels = one.topic().split("/", 5);
                edge.take(levels[2], levels.length > 4 ? levels[4] : "", one.payload());
            });
            if (edge.born()) {
                // A node reports only changes, and the broker tells of its death.
                feed.alive(Feed.UNTIMED);
            }
        }
    }

    private byte[] rebirth() {
        return Payload.newBuilder()
                .setTimestamp(clock.millis())
                .addMetrics(Payload.Metric.newBuilder()
                        .setName("Node Control/Rebirth")
                        .setTimestamp(clock.millis())
                        .setDatatype(DataType.Boolean_VALUE)
                        .setBooleanValue(true))
                .build()
                .toByteArray();
    }

    @Override
    public boolean restartsWhenSilent() {
        return false;
    }
}
