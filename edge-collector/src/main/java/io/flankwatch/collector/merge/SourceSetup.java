package io.flankwatch.collector.merge;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.files.Settings;

/**
 * A driver, and how far it is trusted.
 *
 * @param kind the driver's word in the configuration
 * @param timeoutSeconds how long it may be silent
 * @param frozenSeconds how long it may answer without any change before a cut is no longer believed
 */
public record SourceSetup(
        String name, String kind, Driver driver, boolean trustsClock, double timeoutSeconds, double frozenSeconds) {
    private static final double TIMEOUT_SECONDS = 15;
    private static final double FROZEN_SECONDS = 60;

    public static SourceSetup of(String kind, Driver driver) {
        return new SourceSetup(kind, kind, driver, driver.datesItself(), TIMEOUT_SECONDS, FROZEN_SECONDS);
    }

    static SourceSetup recording() {
        return new SourceSetup("recording", "recording", feed -> {}, true, TIMEOUT_SECONDS, FROZEN_SECONDS);
    }

    /** Reads the settings that every driver's section has. */
    public static SourceSetup read(String name, String kind, Driver driver, Settings in) {
        return new SourceSetup(
                name,
                kind,
                driver,
                Context.choice(in, "clock", "collector", "source").equals("source") || driver.datesItself(),
                Context.within(in, "timeout_s", TIMEOUT_SECONDS, 1, 86_400),
                Context.within(in, "frozen_s", FROZEN_SECONDS, 1, 1e9));
    }
}
