package io.flankwatch.estimator;

import java.io.File;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * The estimator's own settings.
 *
 * @param instance names this instance across restarts, so that it resumes at once; each instance needs its own
 * @param partitions of the topics that it creates; the most instances that can share the work
 * @param replicas of the topics that it creates; -1 for the broker's default
 * @param retention of the topics' records; if it is set, it is also given to the topics that are there
 */
@ConfigurationProperties("flankwatch.estimator")
record EstimatorSettings(
        @DefaultValue("estimator-state") File stateDir,
        @Nullable String instance,
        @DefaultValue("12") int partitions,
        @DefaultValue("-1") short replicas,
        @DurationUnit(ChronoUnit.DAYS) @Nullable Duration retention) {

    EstimatorSettings {
        if (retention != null && retention.toHours() < 1) {
            throw new IllegalArgumentException("retention must be 1h or more");
        }
    }
}
