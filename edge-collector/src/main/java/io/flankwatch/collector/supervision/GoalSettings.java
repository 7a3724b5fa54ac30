package io.flankwatch.collector.supervision;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.machine.StationRules;
import io.flankwatch.core.Names;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.core.control.Goals;
import io.flankwatch.core.control.Range;
import io.flankwatch.files.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what each station is to hold or heed. */
final class GoalSettings {
    /** The range of a control's own override switch. */
    private static final Range OVERRIDE_PERCENT = new Range(10, 200);

    private GoalSettings() {}

    static Map<String, Goals> byStation(Settings in) {
        Map<String, Goals> goals = new HashMap<>();
        for (String station : in.names()) {
            goals.put(
                    StationRules.plain(Names.require("a station's name", station)),
                    in.section(station, GoalSettings::goals));
        }
        return Map.copyOf(goals);
    }

    private static Goals goals(Settings in) {
        return new Goals(
                in.has("force") ? in.section("force", GoalSettings::force) : null,
                in.has("exit") ? in.section("exit", GoalSettings::exit) : null,
                in.has("chip_breaker") ? in.section("chip_breaker", GoalSettings::chipBreaker) : null,
                in.has("temperature") ? in.section("temperature", GoalSettings::temperature) : null);
    }

    private static Goals.Force force(Settings in) {
        Range percent = in.has("override_percent") ? range(in, "override_percent") : new Range(50, 120);
        if (OVERRIDE_PERCENT.excludes(percent.low())
                || OVERRIDE_PERCENT.excludes(percent.high())
                || percent.excludes(100)) {
            throw in.mistake("override_percent", "override_percent must lie within 10 and 200, and include 100");
        }
        String channel = in.text("channel", "force_cutting_n");
        if (!channel.matches("(force|current|power|load)_\\w+")) {
            throw in.mistake("channel", "channel must name a signal, such as force_cutting_n or power_spindle_kw");
        }
        return new Goals.Force(
                channel,
                needed(in, "hold", 0.001, 1e8),
                new Range(percent.low() / 100, percent.high() / 100),
                Context.within(in, "time_constant_s", 0.25, 0.05, 60),
                in.has("model") ? in.section("model", GoalSettings::law) : null);
    }

    private static ForceLaw law(Settings in) {
        return new ForceLaw(
                in.number("gain"),
                in.number("depth_exponent", 0),
                in.number("speed_exponent", 0),
                in.number("feed_exponent"));
    }

    private static Goals.Exit exit(Settings in) {
        return new Goals.Exit(needed(in, "feed_mm_rev", 0.01, 5), needed(in, "before_s", 0.1, 60));
    }

    private static Goals.ChipBreaker chipBreaker(Settings in) {
        return new Goals.ChipBreaker(range(in, "feed_mm_rev"), range(in, "depth_mm"));
    }

    private static Goals.Temperature temperature(Settings in) {
        return new Goals.Temperature(
                needed(in, "gain", 1, 10_000),
                needed(in, "speed_exponent", 0.1, 1),
                needed(in, "feed_exponent", 0, 1),
                needed(in, "hold_celsius", 100, 1500));
    }

    private static double needed(Settings in, String key, double least, double most) {
        return Context.within(in, key, in.number(key), least, most);
    }

    private static Range range(Settings in, String key) {
        List<Double> ends = in.numbers(key);
        if (ends.size() != 2 || !(ends.get(0) > 0 && ends.get(0) <= ends.get(1) && ends.get(1) < 1e6)) {
            throw in.mistake(key, key + " must be two numbers above 0, the smaller first");
        }
        return new Range(ends.get(0), ends.get(1));
    }
}
