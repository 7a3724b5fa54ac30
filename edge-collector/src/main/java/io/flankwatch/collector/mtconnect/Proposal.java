package io.flankwatch.collector.mtconnect;

import io.flankwatch.collector.driver.Inputs;
import io.flankwatch.collector.driver.Mapped;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses the values to read from a device's model. Of a machine with several paths it takes the first. */
final class Proposal {
    private static final int MOST_SPINDLES = 4;

    private final Device device;
    private final Map<String, DataItem> chosen = new LinkedHashMap<>();
    private final Map<String, DataItem> offered = new LinkedHashMap<>();

    Proposal(Device device) {
        this.device = device;
        choose(Inputs.EXECUTION, find("EXECUTION"));
        // A Mazak declares its turret number as an asset id.
        choose(Inputs.TOOL, find("TOOL_NUMBER").or(() -> find("TOOL_ID")).or(() -> find("TOOL_ASSET_ID")));
        choose(Inputs.PROGRAM, find("PROGRAM", "", "MAIN", "ACTIVE"));
        choose(Inputs.DRY_RUN, find("CONTROLLER_MODE_OVERRIDE", "DRY_RUN"));
        choose(Inputs.PART_COUNT, find("PART_COUNT", "", "ALL", "GOOD"));
        choose(Inputs.SPEED, find("CUTTING_SPEED", "ACTUAL", ""));
        chooseFeed();
        chooseSpindles();
        chooseSignals();
        device.items().stream()
                .filter(item -> item.type().endsWith("TOOL_SUFFIX"))
                .findFirst()
                .ifPresent(item -> offered.put(Inputs.TOOL_SUFFIX, item));
        device.items().stream()
                .filter(item ->
                        item.type().equals("POSITION") && item.componentName().matches("X1?"))
                .findFirst()
                .ifPresent(item -> offered.put(Inputs.DIAMETER, item));
    }

    private void chooseFeed() {
        choose(Inputs.FEED_PER_MINUTE, find("PATH_FEEDRATE", "ACTUAL", ""));
        if (!chosen.containsKey(Inputs.FEED_PER_MINUTE)) {
            choose(Inputs.FEED_PER_REVOLUTION, find("PATH_FEEDRATE_PER_REVOLUTION", "ACTUAL", ""));
        }
        if (!chosen.containsKey(Inputs.FEED_PER_MINUTE) && !chosen.containsKey(Inputs.FEED_PER_REVOLUTION)) {
            // A commanded feed has the override in it already.
            choose(Inputs.FEED_PER_MINUTE, find("PATH_FEEDRATE", "COMMANDED"));
            if (!chosen.containsKey(Inputs.FEED_PER_MINUTE)
                    && choose(Inputs.FEED_PER_MINUTE, find("PATH_FEEDRATE", "PROGRAMMED"))) {
                choose(
                        Inputs.FEED_OVERRIDE,
                        find("PATH_FEEDRATE_OVERRIDE", "PROGRAMMED", "").or(() -> find("PATH_FEEDRATE", "OVERRIDE")));
            }
        }
    }

    private void chooseSpindles() {
        List<DataItem> speeds = Stream.concat(all("ROTARY_VELOCITY", "ACTUAL", ""), all("SPINDLE_SPEED", "ACTUAL", ""))
                .toList();
        Set<String> seen = new HashSet<>();
        for (DataItem speed : speeds) {
            if (seen.size() < MOST_SPINDLES && seen.add(speed.componentName())) {
                String ending = seen.size() == 1 ? "" : "_" + seen.size();
                chosen.put(Inputs.SPINDLE_RPM + ending, speed);
                choose(
                        "load_spindle" + ending,
                        all("LOAD", "")
                                .filter(load -> load.componentName().equals(speed.componentName()))
                                .findFirst());
            }
        }
    }

    /** Of the axes only Z is taken: X carries the weight of its slide, so its load tells the direction more than the cut. */
    private void chooseSignals() {
        for (DataItem item : device.items()) {
            String kind = item.type().equals("LOAD")
                    ? "load_"
                    : item.type().startsWith("AMPERAGE")
                            ? "current_"
                            : item.type().equals("WATTAGE") ? "power_" : "";
            String part = item.componentName().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
            if (kind.isEmpty()
                    || !item.category().equals("SAMPLE")
                    || chosen.containsValue(item)
                    || part.isEmpty()
                    || part.length() > 30) {
                continue;
            }
            boolean spindle = chosen.values().stream()
                    .anyMatch(speed -> speed.component().equals("Rotary")
                            && speed.componentName().equals(item.componentName()));
            (spindle || part.matches("z1?") ? chosen : offered).putIfAbsent(kind + part, item);
        }
    }

    private boolean choose(String input, Optional<DataItem> item) {
        item.ifPresent(found -> chosen.put(input, found));
        return item.isPresent();
    }

    private Optional<DataItem> find(String type, String... subTypes) {
        return (subTypes.length == 0 ? all(type, "") : all(type, subTypes)).findFirst();
    }

    /** In the order of the subtypes. */
    private Stream<DataItem> all(String type, String... subTypes) {
        return Stream.of(subTypes)
                .flatMap(subType -> device.items().stream()
                        .filter(item -> item.type().equals(type)
                                && item.subType().equals(subType)
                                && !item.category().equals("CONDITION")));
    }

    List<Mapped<String>> values() {
        return chosen.entrySet().stream()
                .map(entry -> Mapped.plain(entry.getKey(), device.key(entry.getValue())))
                .toList();
    }

    /** As lines of a driver's section. */
    List<String> yaml() {
        List<String> lines = new ArrayList<>(List.of("  device: " + scalar(device.name()), "  values:"));
        chosen.forEach((input, item) -> lines.add("    " + line(input, item)));
        offered.forEach((input, item) -> lines.add("    " + line("# " + input, item)
                + (input.equals(Inputs.DIAMETER) ? "; only if this is the diameter at the edge" : "")));
        return lines;
    }

    private String line(String input, DataItem item) {
        String about = (item.type() + " of " + item.componentName()).replaceAll("[^\\p{L}\\p{N} _:.-]", "");
        return String.format("%-36s # %s", input + ": " + scalar(device.key(item)), about);
    }

    private static String scalar(String text) {
        return text.matches("\\w[\\w.-]*")
                ? text
                : "'" + text.replace("'", "''").replaceAll("\\p{Cc}", " ") + "'";
    }
}
