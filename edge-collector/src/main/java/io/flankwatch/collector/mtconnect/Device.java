package io.flankwatch.collector.mtconnect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One machine of a probe or a Devices.xml. */
public final class Device {
    private final String name;
    private final String uuid;
    private final List<DataItem> items;
    private final Map<String, DataItem> byKey = new HashMap<>();

    private Device(String name, String uuid, List<DataItem> items) {
        this.name = name;
        this.uuid = uuid;
        this.items = List.copyOf(items);
        items.forEach(item -> byKey.putIfAbsent(item.id(), item));
        items.forEach(item -> byKey.putIfAbsent(item.name(), item));
        items.forEach(item -> byKey.putIfAbsent(item.source(), item));
        byKey.remove("");
    }

    public static List<Device> read(Path file) {
        return parse(file.toString(), TextFile.read(file, Xml.MOST_BYTES));
    }

    static List<Device> parse(String source, String text) {
        List<Device> devices = new ArrayList<>();
        List<DataItem> items = new ArrayList<>();
        StringBuilder otherKey = new StringBuilder();
        Xml.walk(source, text, element -> {
            switch (element.name()) {
                case "Source" -> otherKey.append(element.text());
                case "DataItem" -> {
                    if (element.within("Device") != null) {
                        items.add(item(element, otherKey.toString()));
                    }
                    otherKey.setLength(0);
                }
                case "Device" -> {
                    devices.add(new Device(element.get("name"), element.get("uuid"), items));
                    items.clear();
                }
                default -> {}
            }
        });
        if (devices.isEmpty()) {
            throw new BadInputException(source + ": it describes no MTConnect device");
        }
        return devices;
    }

    private static DataItem item(Xml.Element item, String source) {
        Xml.Element list = requireNonNull(item.parent());
        Xml.Element component = requireNonNullElse(list.parent(), list);
        double scale = Mapped.number(item.get("nativeScale"));
        return new DataItem(
                item.get("id"),
                item.get("name"),
                source,
                item.get("category"),
                item.get("type"),
                item.get("subType"),
                item.get("representation"),
                item.get("units"),
                item.get("nativeUnits"),
                scale > 0 ? scale : 1,
                component.name(),
                component.get("name").isEmpty() ? component.get("id") : component.get("name"));
    }

    /** The device of this name or uuid, which may be left out if there is only one. */
    public static Device choose(
            List<Device> devices, @Nullable String wanted, Function<String, BadInputException> mistake) {
        List<Device> found = devices.stream()
                .filter(device -> wanted == null || device.isCalled(wanted))
                .toList();
        if (found.size() != 1) {
            throw mistake.apply((wanted == null
                            ? "name the device"
                            : "there is no single device " + BadInputException.quote(wanted))
                    + "; there are "
                    + devices.stream()
                            .limit(30)
                            .map(device -> BadInputException.quote(device.name))
                            .collect(Collectors.joining(", ")));
        }
        return found.get(0);
    }

    public boolean isCalled(String nameOrUuid) {
        return name.equals(nameOrUuid) || uuid.equals(nameOrUuid);
    }

    public String name() {
        return name;
    }

    List<DataItem> items() {
        return items;
    }

    /** By its id, its name or its source. */
    public @Nullable DataItem item(String key) {
        return byKey.get(key);
    }

    /** The name where that is unambiguous, since people know it better than the id. */
    String key(DataItem item) {
        return item.equals(byKey.get(item.name())) ? item.name() : item.id();
    }
}
