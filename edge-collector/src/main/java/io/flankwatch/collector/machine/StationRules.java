package io.flankwatch.collector.machine;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.core.Names;
import io.flankwatch.files.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How the control's tool numbers become stations.
 *
 * @param fixed the station where no source gives a tool number
 * @param offsetDigits how many digits at the end of a T number choose the offset
 * @param aliases the station of a tool number, where that is not the number itself
 */
public record StationRules(String fixed, double settleSeconds, int offsetDigits, Map<String, String> aliases) {
    static final StationRules USUAL = new StationRules("1", 1, 0, Map.of());

    private static final Pattern T_NUMBER = Pattern.compile("[Tt]?(\\d{1,18})(?:\\.0*)?");

    static StationRules read(Settings in) {
        return new StationRules(
                plain(Names.require("fixed", in.text("fixed", USUAL.fixed))),
                Context.within(in, "settle_s", USUAL.settleSeconds, 0, 60),
                Context.wholeWithin(in, "offset_digits", 0, 0, 4),
                in.has("aliases") ? in.section("aliases", StationRules::aliases) : Map.of());
    }

    private static Map<String, String> aliases(Settings in) {
        Map<String, String> aliases = new HashMap<>();
        in.names()
                .forEach(tool -> aliases.put(
                        plain(tool), plain(Names.require(tool + " names a station, which", in.text(tool)))));
        return Map.copyOf(aliases);
    }

    /** T01, 01 and 1 are one name. */
    public static String plain(String tool) {
        Matcher number = T_NUMBER.matcher(tool);
        return number.matches() ? Long.toString(Long.parseLong(number.group(1))) : tool;
    }

    /** Empty for no tool, which controls report as a blank or as 0. */
    String station(String tool, String suffix) {
        String name = plain(tool.strip());
        if (name.isEmpty() || name.equals("0")) {
            return "";
        }
        if (name.length() > offsetDigits && T_NUMBER.matcher(name).matches()) {
            name = name.substring(0, name.length() - offsetDigits);
        }
        name = aliases.getOrDefault(name + suffix, aliases.getOrDefault(name, name + suffix));
        if (Names.isValid(name)) {
            return name;
        }
        String safe = name.replaceAll("[^\\p{L}\\p{N}._-]+", "_").replaceFirst("^[._-]+", "");
        return safe.substring(
                0, safe.offsetByCodePoints(0, Math.min(safe.codePointCount(0, safe.length()), Names.LONGEST / 2)));
    }
}
