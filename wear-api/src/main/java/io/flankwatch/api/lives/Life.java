package io.flankwatch.api.lives;

import org.jspecify.annotations.Nullable;

/**
 * A retired edge.
 *
 * @param job the same for edges that one fixed interval would serve: of one type and profile, or else of one station
 * @param fullSeconds the cutting time at which it reached its limit or failed, or would have by its last forecast; null if it had no millimetres
 */
record Life(
        @Nullable String toolType,
        String machine,
        boolean simulated,
        String job,
        double cuttingSeconds,
        @Nullable Double fullSeconds,
        double risk,
        boolean failed,
        boolean overran) {}
