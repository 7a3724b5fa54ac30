package io.flankwatch.api.history;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.estimate.ToolState;
import io.swagger.v3.oas.annotations.media.Schema;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An estimate. Low and high bound its 90% interval, and what is not known is null. */
public record EstimateView(
        ToolState state,
        double cuttingSeconds,
        @Nullable Double wearMm,
        @Nullable Double wearLowMm,
        @Nullable Double wearHighMm,

        @Schema(description = "Cutting time to the limit") @Nullable
        Double remainingSeconds,

        @Nullable Double remainingLowSeconds,
        @Nullable Double remainingHighSeconds,
        @Nullable Double remainingParts,
        @Nullable Double remainingLowParts,
        @Nullable Double remainingHighParts,

        @Schema(description = "The signal level as a multiple of the first under like conditions") @Nullable
        Double trend,

        @Schema(description = "A measurement would be worth taking")
        boolean measureNow,

        @Schema(description = "The signals have looked like those of a new edge since then") @Nullable
        Instant newEdgeSince,

        @Schema(description = "The wear has left its steady phase")
        boolean wearAccelerating,

        @Schema(description = "What weakens the estimate, or why there is none")
        String note,

        @Nullable String profile,
        @Nullable Integer profileVersion) {

    /** Reads a row of the estimate table, which may be all null, with its profile's name and version. */
    public static EstimateView of(ResultSet row) throws SQLException {
        Long newEdgeMs = row.getObject("new_edge_since_ms", Long.class);
        return new EstimateView(
                ToolState.valueOf(requireNonNullElse(row.getString("state"), ToolState.UNCALIBRATED.name())),
                row.getDouble("cutting_s"),
                row.getObject("wear_mm", Double.class),
                row.getObject("wear_low_mm", Double.class),
                row.getObject("wear_high_mm", Double.class),
                row.getObject("remaining_s", Double.class),
                row.getObject("remaining_low_s", Double.class),
                row.getObject("remaining_high_s", Double.class),
                row.getObject("remaining_parts", Double.class),
                row.getObject("remaining_low_parts", Double.class),
                row.getObject("remaining_high_parts", Double.class),
                row.getObject("trend", Double.class),
                row.getBoolean("measure_now"),
                newEdgeMs == null ? null : Instant.ofEpochMilli(newEdgeMs),
                row.getBoolean("accelerating"),
                requireNonNullElse(row.getString("note"), ""),
                row.getString("profile"),
                row.getObject("profile_version", Integer.class));
    }
}
