package io.flankwatch.collector.mqtt;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.collector.driver.Stamps;
import io.flankwatch.core.BadInputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.jspecify.annotations.Nullable;

/** What is known of one Sparkplug edge node in one connection: whether it lives, its aliases, and its count of messages. */
final class EdgeNode {
    private static final int MOST_ALIASES = 100_000;

    /** The property by which many nodes mark a value, with the codes of OPC Classic. */
    private static final String QUALITY = "Quality";

    private static final int GOOD = 192;

    /** The property in which a birth may state a metric's unit. */
    private static final String UNIT = "engUnit";

    private final List<Mapped<String>> values;
    private final Map<Integer, Mapped<String>> declared = new HashMap<>();
    private final String device;
    private final Feed feed;
    private final Map<Long, String> namesByAlias = new HashMap<>();
    private final Map<String, Integer> typesByName = new HashMap<>();
    private final Set<Long> otherAliases = new HashSet<>();
    private boolean nodeBorn;
    private boolean born;
    private boolean rebirthNeeded = true;
    private long birthSequence = -1;
    private long expected;

    /** The device is empty for the metrics of the node itself. */
    EdgeNode(List<Mapped<String>> values, String device, Feed feed) {
        this.values = values;
        this.device = device;
        this.feed = feed;
    }

    boolean born() {
        return born;
    }

    boolean rebirthNeeded() {
        return rebirthNeeded;
    }

    /** The kind is NBIRTH, DDATA and so on. The count runs over the messages of the node and of all its devices. */
    void take(String kind, String fromDevice, ByteString bytes) {
        if (!kind.matches("[ND](BIRTH|DATA|DEATH)")) {
            return;
        }
        Payload payload;
        try {
            payload = Payload.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            feed.note("a message is not Sparkplug B, and is left out");
            return;
        }
        if (kind.equals("NDEATH")) {
            // The will of an earlier connection may arrive after the new birth.
            if (birthSequence(payload) == birthSequence || birthSequence(payload) < 0) {
                nodeBorn = false;
                die("the edge node has gone offline");
            }
            return;
        }
        count(kind, payload);
        if (!nodeBorn || !fromDevice.equals(device)) {
            return;
        }
        if (kind.endsWith("BIRTH")) {
            birth(payload);
        } else if (kind.equals("DDEATH")) {
            die("the device has gone offline");
        } else if (born) {
            payload.getMetricsList().forEach(metric -> data(payload, metric));
        } else {
            rebirthNeeded = true;
        }
    }

    private void count(String kind, Payload payload) {
        if (kind.equals("NBIRTH")) {
            nodeBorn = true;
            born = false;
            rebirthNeeded = false;
            birthSequence = birthSequence(payload);
        } else if (!nodeBorn) {
            rebirthNeeded = true;
        } else if (payload.getSeq() != expected) {
            feed.gap("messages of the edge node are missing before number " + payload.getSeq());
            rebirthNeeded = true;
        }
        expected = (payload.getSeq() + 1) & 0xFF;
    }

    private static long birthSequence(Payload payload) {
        return payload.getMetricsList().stream()
                .filter(metric -> metric.getName().equals("bdSeq"))
                .mapToLong(metric -> metric.hasIntValue() ? metric.getIntValue() : metric.getLongValue())
                .findFirst()
                .orElse(-1);
    }

    private void die(String cause) {
        born = false;
        feed.gap(cause);
    }

    private void birth(Payload payload) {
        born = true;
        namesByAlias.clear();
        typesByName.clear();
        otherAliases.clear();
        declared.clear();
        feed.connected(Mapped.inputs(values));
        for (Payload.Metric metric : payload.getMetricsList()) {
            if (values.stream().anyMatch(value -> value.address().equals(metric.getName()))) {
                typesByName.put(metric.getName(), metric.getDatatype());
                if (metric.hasAlias()) {
                    namesByAlias.put(metric.getAlias(), metric.getName());
                }
                declare(metric);
                feed(metric.getName(), Feed.UNTIMED, metric);
            } else if (metric.hasAlias() && otherAliases.size() < MOST_ALIASES) {
                otherAliases.add(metric.getAlias());
            }
        }
        values.stream()
                .filter(value -> !typesByName.containsKey(value.address()))
                .forEach(value -> feed.mistake(
                        value.mistake().apply("the birth has no metric " + BadInputException.quote(value.address()))));
    }

    private void declare(Payload.Metric metric) {
        String unit = property(metric, UNIT)
                .map(Payload.PropertyValue::getStringValue)
                .orElse("")
                .strip();
        for (int position = 0; position < values.size(); position++) {
            try {
                if (values.get(position).address().equals(metric.getName())) {
                    declared.put(position, values.get(position).declared(unit, 1));
                }
            } catch (BadInputException e) {
                feed.mistake(e);
            }
        }
    }

    private static Optional<Payload.PropertyValue> property(Payload.Metric metric, String key) {
        int at = metric.getProperties().getKeysList().indexOf(key);
        return at >= 0 && at < metric.getProperties().getValuesCount()
                ? Optional.of(metric.getProperties().getValues(at))
                : Optional.empty();
    }

    private void data(Payload payload, Payload.Metric metric) {
        String name = !metric.getName().isEmpty()
                ? metric.getName()
                : metric.hasAlias() ? namesByAlias.get(metric.getAlias()) : null;
        double seconds = metric.hasTimestamp() || payload.hasTimestamp()
                ? Stamps.plausible((metric.hasTimestamp() ? metric.getTimestamp() : payload.getTimestamp()) / 1000.0)
                : Feed.UNTIMED;
        if (metric.getIsHistorical()) {
            feed.note("backfilled values are left out, since their time has been reported already");
        } else if (name != null && typesByName.containsKey(name)) {
            feed(name, seconds, metric);
        } else if (name == null && !otherAliases.contains(metric.getAlias())) {
            rebirthNeeded = true;
        } else {
            feed.alive(seconds);
        }
    }

    private void feed(String name, double seconds, Payload.Metric metric) {
        boolean bad = property(metric, QUALITY)
                .filter(quality -> quality.getIntValue() != GOOD)
                .isPresent();
        Object value = bad || metric.getIsNull() ? null : value(metric, typesByName.getOrDefault(name, 0));
        declared.forEach((position, mapped) -> {
            if (mapped.address().equals(name)) {
                mapped.feed(feed, position, seconds, value);
            }
        });
    }

    /** Whole numbers travel unsigned, and only the birth says which of them have a sign. */
    private static @Nullable Object value(Payload.Metric metric, int type) {
        return switch (metric.getValueCase()) {
            case INT_VALUE ->
                switch (type) {
                    case DataType.Int8_VALUE -> (long) (byte) metric.getIntValue();
                    case DataType.Int16_VALUE -> (long) (short) metric.getIntValue();
                    case DataType.Int32_VALUE -> (long) metric.getIntValue();
                    default -> Integer.toUnsignedLong(metric.getIntValue());
                };
            case LONG_VALUE -> metric.getLongValue();
            case FLOAT_VALUE -> metric.getFloatValue();
            case DOUBLE_VALUE -> metric.getDoubleValue();
            case BOOLEAN_VALUE -> metric.getBooleanValue();
            case STRING_VALUE -> metric.getStringValue();
            default -> null;
        };
    }
}
