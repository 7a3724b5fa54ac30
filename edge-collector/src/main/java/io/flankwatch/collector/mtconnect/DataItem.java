package io.flankwatch.collector.mtconnect;

import java.util.Map;

/**
 * One thing that a device reports. What its model leaves out is empty.
 *
 * @param source another key by which an adapter may send it
 * @param component the kind of part that it belongs to, such as Rotary
 */
public record DataItem(
        String id,
        String name,
        String source,
        String category,
        String type,
        String subType,
        String representation,
        String units,
        String nativeUnits,
        double nativeScale,
        String component,
        String componentName) {

    /** What the standard prescribes for a type, where a model does not say. */
    private static final Map<String, String> STANDARD_UNITS = Map.of(
            "PATH_FEEDRATE",
            "MILLIMETER/SECOND",
            "AXIS_FEEDRATE",
            "MILLIMETER/SECOND",
            "CUTTING_SPEED",
            "MILLIMETER/SECOND",
            "PATH_FEEDRATE_PER_REVOLUTION",
            "MILLIMETER/REVOLUTION",
            "ROTARY_VELOCITY",
            "REVOLUTION/MINUTE");

    /** An agent converts to the standard's units; an adapter sends its own. */
    String unit(boolean fromAdapter) {
        return fromAdapter && !nativeUnits.isEmpty()
                ? nativeUnits
                : units.isEmpty() ? STANDARD_UNITS.getOrDefault(type, "") : units;
    }

    boolean isSeries() {
        return representation.equals("TIME_SERIES");
    }

    /** How many fields follow its key in an adapter's line. Its value is in the last. */
    public int fields() {
        return category.equals("CONDITION") || type.equals("ALARM")
                ? 5
                : isSeries() ? 3 : type.equals("MESSAGE") ? 2 : 1;
    }
}
