package io.flankwatch.collector.machine;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.files.Settings;

/**
 * What the configuration says of the lathe itself.
 *
 * @param rapidMmMin a faster move is no cut
 * @param spindleSettleSeconds how long motor loads stay masked after a change of speed
 */
public record Rules(StationRules stations, Programs programs, double rapidMmMin, double spindleSettleSeconds) {
    public static final Rules USUAL = new Rules(StationRules.USUAL, Programs.NONE, 2500, 2);

    /** Reads its part of the top level. */
    public static Rules read(Settings in) {
        return new Rules(
                in.has("stations") ? in.section("stations", StationRules::read) : USUAL.stations,
                in.has("programs") ? in.section("programs", Programs::read) : USUAL.programs,
                Context.within(in, "rapid_mm_min", USUAL.rapidMmMin, 10, 200_000),
                Context.within(in, "spindle_settle_s", USUAL.spindleSettleSeconds, 0, 60));
    }
}
