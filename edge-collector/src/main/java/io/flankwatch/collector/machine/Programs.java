package io.flankwatch.collector.machine;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.core.Names;
import io.flankwatch.files.Settings;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The depth of cut and the material, which controls do not report, by program and station. */
public record Programs(Map<String, Program> byName) {
    static final Programs NONE = new Programs(Map.of());

    private static final String ANY = "any";

    /** The depths are by station. */
    public record Program(String material, Map<String, Double> depthsMm) {}

    static Programs read(Settings in) {
        Map<String, Program> programs = new HashMap<>();
        in.names().forEach(name -> programs.put(key(name), in.section(name, Programs::program)));
        return new Programs(Map.copyOf(programs));
    }

    private static Program program(Settings in) {
        return new Program(
                in.has("material") ? Names.require("material", in.text("material")) : "",
                in.has("depth_mm") ? in.section("depth_mm", Programs::depths) : Map.of());
    }

    private static Map<String, Double> depths(Settings in) {
        Map<String, Double> depths = new HashMap<>();
        in.names()
                .forEach(station -> depths.put(
                        StationRules.plain(station), Context.within(in, station, in.number(station), 0.001, 100)));
        return Map.copyOf(depths);
    }

    /** O0050 and 50 are one program. */
    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("^o?0*(?=\\d+$)", "");
    }

    /** The program's own settings, over those for any program. */
    Program of(String name) {
        Program any = byName.getOrDefault(ANY, new Program("", Map.of()));
        Program own = byName.getOrDefault(key(name), any);
        Map<String, Double> depths = new HashMap<>(any.depthsMm);
        depths.putAll(own.depthsMm);
        return new Program(own.material.isEmpty() ? any.material : own.material, depths);
    }
}
