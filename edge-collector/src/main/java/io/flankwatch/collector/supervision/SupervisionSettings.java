package io.flankwatch.collector.supervision;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.machine.StationRules;
import io.flankwatch.collector.modbus.ModbusOutlet;
import io.flankwatch.collector.opcua.OpcUaOutlet;
import io.flankwatch.collector.output.Outlet;
import io.flankwatch.core.control.Goals;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.files.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code supervision} of a collector's configuration.
 *
 * @param mostLoad a larger load is a collision; NaN for none
 * @param interrupted the stations that run into slots or holes
 * @param goals by station
 */
public record SupervisionSettings(
        boolean enabled,
        double mostLoad,
        List<String> interrupted,
        @Nullable Stop stop,
        @Nullable Outlet feedOverride,
        Map<String, Goals> goals) {

    /** All detectors, and nothing written. */
    public static final SupervisionSettings USUAL = advising(Map.of());

    /** The stop output, and the alarms that set it. */
    public record Stop(Outlet outlet, Set<Alarm.Kind> alarms, Duration hold) {}

    public static SupervisionSettings advising(Map<String, Goals> goals) {
        return new SupervisionSettings(true, Double.NaN, List.of(), null, null, goals);
    }

    /** Reads its part of the top level. */
    public static SupervisionSettings read(Settings top, Context context) {
        return top.has("supervision") ? top.section("supervision", in -> section(in, context)) : USUAL;
    }

    private static SupervisionSettings section(Settings in, Context context) {
        Map<String, Goals> goals = in.has("goals") ? in.section("goals", GoalSettings::byStation) : Map.of();
        if (in.has("feed_override")
                && goals.values().stream().allMatch(one -> one.force() == null && one.exit() == null)) {
            throw in.mistake("feed_override", "feed_override needs a station under goals with a force or an exit");
        }
        return new SupervisionSettings(
                in.flag("enabled", true),
                Context.within(in, "most_load", Double.NaN, 0.001, 1e8),
                in.has("interrupted")
                        ? in.texts("interrupted").stream()
                                .map(StationRules::plain)
                                .toList()
                        : List.of(),
                in.has("stop") ? in.section("stop", stop -> stop(stop, context)) : null,
                in.has("feed_override")
                        ? in.section("feed_override", output -> outlet(output, context, Outlet.Signal.PERCENT))
                        : null,
                goals);
    }

    private static Stop stop(Settings in, Context context) {
        List<String> known =
                Stream.of(Alarm.Kind.values()).map(Alarm.Kind::label).toList();
        List<String> named = in.has("alarms") ? in.texts("alarms") : List.of("breakage", "collision");
        if (named.isEmpty() || !known.containsAll(named)) {
            throw in.mistake("alarms", "alarms must list some of " + String.join(", ", known));
        }
        return new Stop(
                outlet(in, context, Outlet.Signal.SWITCH),
                Stream.of(Alarm.Kind.values())
                        .filter(kind -> named.contains(kind.label()))
                        .collect(Collectors.toSet()),
                Duration.ofMillis(Math.round(1000 * Context.within(in, "hold_s", 1, 0.05, 60))));
    }

    private static Outlet outlet(Settings in, Context context, Outlet.Signal signal) {
        if (in.has("modbus") == in.has("opcua")) {
            throw in.mistake("modbus", "set one of modbus and opcua");
        }
        return in.has("modbus")
                ? in.section("modbus", section -> new ModbusOutlet(section, signal))
                : in.section("opcua", section -> new OpcUaOutlet(section, context, signal));
    }
}
