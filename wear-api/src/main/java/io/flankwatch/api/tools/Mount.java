package io.flankwatch.api.tools;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.events.v1.ToolSettings;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A new edge on a station. What is absent comes from its type, or else from the edge that it replaces. */
record Mount(
        @Schema(requiredMode = Schema.RequiredMode.REQUIRED) @Nullable
        String machine,

        @Schema(requiredMode = Schema.RequiredMode.REQUIRED) @Nullable
        String station,

        @Schema(description = "Default: now. What was cut since moves to the new tool.") @Nullable
        Instant mountedAt,

        @Nullable String toolType,

        @Schema(description = "Of the work; it chooses among the type's profiles") @Nullable
        String material,

        @Nullable String profile,
        @Nullable Double limitMm,
        @Nullable Double risk,
        @Nullable Double partSeconds,
        @Nullable Double initialWearMm,

        @Schema(description = "The edge is not new, and its wear is unknown.") @Nullable
        Boolean used) {

    static Mount like(Tool tool) {
        return new Mount(tool.machine(), tool.station(), null, null, null, null, null, null, null, null, null);
    }

    ToolSettings settings() {
        ToolSettings.Builder settings =
                new ToolChanges(profile, limitMm, risk, partSeconds, toolType, material).settings();
        if (initialWearMm != null && !(initialWearMm >= 0 && initialWearMm <= Measurement.LARGEST_MM)) {
            throw Refusal.badRequest("initialWearMm must be from 0 to 5");
        }
        Optional.ofNullable(initialWearMm).ifPresent(settings::setInitialWearMm);
        return settings.setUsed(Boolean.TRUE.equals(used)).build();
    }
}
