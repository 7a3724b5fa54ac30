package io.flankwatch.estimator;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The estimator's own settings.
 *
 * @param instance names this instance across restarts, so that it resumes at once; each instance needs its own
 * @param partitions of the topics that it creates; the most instances that can share the work
 * @param replicas of the topics that it creates; -1 for the broker's default
 */
@ConfigurationProperties("flankwatch.estimator")
record EstimatorSettings(
        @DefaultValue("estimator-state") File stateDir,
        @Nullable String instance,
        @DefaultValue("12") int partitions,
        @DefaultValue("-1") short replicas) {}
