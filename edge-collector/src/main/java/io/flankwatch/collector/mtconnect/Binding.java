package io.flankwatch.collector.mtconnect;

import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ties a device's items to inputs, and remembers their values, since a device does not repeat what has not changed. */
public final class Binding {
    private final Device device;
    private final List<Mapped<String>> values = new ArrayList<>();
    private final Map<String, List<Integer>> positionsById = new HashMap<>();
    private final Map<Integer, Object> latest = new HashMap<>();
    private double lastSeconds = Feed.UNTIMED;

    /** With no values configured, those of the proposal are taken. */
    public Binding(Device device, List<Mapped<String>> configured, boolean fromAdapter) {
        this.device = device;
        for (Mapped<String> value : configured.isEmpty() ? new Proposal(device).values() : configured) {
            DataItem item = device.item(value.address());
            if (item == null) {
                throw value.mistake()
                        .apply("the device " + BadInputException.quote(device.name()) + " has no data item "
                                + BadInputException.quote(value.address()));
            }
            positionsById.computeIfAbsent(item.id(), id -> new ArrayList<>()).add(values.size());
            values.add(value.declared(item.unit(fromAdapter), fromAdapter ? 1 / item.nativeScale() : 1));
        }
    }

    /** The section {@code values}, which may be left out. */
    public static List<Mapped<String>> read(Settings in) {
        return in.has("values") ? Mapped.readAll(in, "item", (value, key, ownSection) -> value.text(key)) : List.of();
    }

    public Device device() {
        return device;
    }

    public List<String> inputs() {
        return Mapped.inputs(values);
    }

    /** The item of each input. */
    public Map<String, String> keys() {
        return values.stream().collect(Collectors.toMap(Mapped::input, Mapped::address));
    }

    /** An item that is not read still shows that the device's time moves. */
    public void observe(Feed feed, DataItem item, double seconds, String text) {
        List<Integer> positions = positionsById.getOrDefault(item.id(), List.of());
        if (positions.isEmpty() && Double.isFinite(seconds) && seconds != lastSeconds) {
            feed.alive(seconds);
        }
        lastSeconds = Double.isFinite(seconds) ? seconds : lastSeconds;
        for (int position : positions) {
            Object value = text.equalsIgnoreCase("UNAVAILABLE") ? null : item.isSeries() ? level(text) : text;
            latest.compute(position, (same, old) -> value);
            values.get(position).feed(feed, position, seconds, value);
        }
    }

    /** Gives the values again as they stood, for a reader that goes on where it left off. */
    void resume(Feed feed) {
        latest.forEach((position, value) -> values.get(position).feed(feed, position, lastSeconds, value));
    }

    /** The mean of a time series, or its RMS if it alternates. */
    private static Double level(String series) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (StringTokenizer words = new StringTokenizer(series); words.hasMoreTokens(); count++) {
            double value = Mapped.number(words.nextToken());
            sum += value;
            squares += value * value;
        }
        return 2 * sum * sum < count * squares ? Math.sqrt(squares / count) : sum / count;
    }

    /** The proposed lines of a section, under a heading. */
    public static List<String> proposal(Device device) {
        return Stream.concat(
                        Stream.of("Proposed from the device's model, and used where the section has no values:"),
                        new Proposal(device).yaml().stream())
                .toList();
    }
}
