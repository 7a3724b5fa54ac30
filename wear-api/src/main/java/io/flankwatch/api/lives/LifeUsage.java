package io.flankwatch.api.lives;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** How a group of retired edges was used. */
record LifeUsage(
        @Nullable String toolType,
        @Nullable String machine,
        boolean simulated,
        int lives,

        @Schema(description = "Those retired as broken or chipped")
        int failures,

        @Schema(description = "Those whose estimate ended more than a tenth over the limit")
        int overruns,

        double cuttingSeconds,
        double medianSeconds,

        @Schema(description = "The cutting times of the latest 200")
        List<Double> latestSeconds,

        @Schema(description = "Cutting time over the time to the limit, of the edges that had millimetres") @Nullable
        Double usedShare,

        @Schema(description = "The lives that could be set against a fixed interval")
        int comparedLives,

        @Schema(description = "The edges that a fixed interval would have needed for the same cutting")
        double edgesAtFixedInterval,

        @Schema(description = "That less comparedLives; below 0 if the interval would have needed fewer")
        double edgesSaved) {

    private static final int LATEST = 200;

    /**
     * Sums a group up.
     *
     * @param lives the latest first
     * @param interval the fixed interval for a life, in cutting seconds, or NaN
     */
    static LifeUsage of(
            @Nullable String toolType, @Nullable String machine, List<Life> lives, ToDoubleFunction<Life> interval) {
        double used = 0;
        double full = 0;
        double fixedEdges = 0;
        int compared = 0;
        for (Life life : lives) {
            if (life.failed()) {
                continue;
            }
            // What was cut beyond the limit is no gain.
            double withinLimit =
                    Math.min(life.cuttingSeconds(), requireNonNullElse(life.fullSeconds(), life.cuttingSeconds()));
            if (life.fullSeconds() != null) {
                used += withinLimit;
                full += life.fullSeconds();
            }
            if (interval.applyAsDouble(life) > 0) {
                fixedEdges += withinLimit / interval.applyAsDouble(life);
                compared++;
            }
        }
        double[] sorted =
                lives.stream().mapToDouble(Life::cuttingSeconds).sorted().toArray();
        return new LifeUsage(
                toolType,
                machine,
                lives.get(0).simulated(),
                lives.size(),
                (int) lives.stream().filter(Life::failed).count(),
                (int) lives.stream().filter(Life::overran).count(),
                DoubleStream.of(sorted).sum(),
                (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2,
                lives.stream().limit(LATEST).map(Life::cuttingSeconds).toList(),
                full > 0 ? used / full : null,
                compared,
                fixedEdges,
                fixedEdges - compared);
    }
}
