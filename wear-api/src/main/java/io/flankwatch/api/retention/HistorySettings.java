package io.flankwatch.api.retention;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * How long history is kept.
 *
 * @param detail for so long, at least, every estimate and stretch is kept
 * @param step after that, one in so long a time, and one for each part
 * @param kept for so long, at least, anything is kept
 */
@ConfigurationProperties("flankwatch.history")
record HistorySettings(
        @DefaultValue("30d") @DurationUnit(ChronoUnit.DAYS) Duration detail,

        @DefaultValue("1m") @DurationUnit(ChronoUnit.SECONDS)
        Duration step,

        @DefaultValue("730d") @DurationUnit(ChronoUnit.DAYS) Duration kept) {

    HistorySettings {
        if (detail.toDays() < 1 || kept.compareTo(detail) < 0 || kept.toDays() > 36_500) {
            throw new IllegalArgumentException("detail must be 1d or more, and kept from that to 36500d");
        }
        if (step.toSeconds() < 1 || step.toDays() >= 1) {
            throw new IllegalArgumentException("step must be at least 1s, and less than a day");
        }
    }
}
