package io.flankwatch.api.tools;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.events.v1.ToolSettings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settings of a tool. One that is absent stays as it is. */
record ToolChanges(
        @Nullable String profile,
        @Nullable Double limitMm,
        @Nullable Double risk,
        @Nullable Double partSeconds,
        @Nullable String toolType,
        @Nullable String material) {
    /** All but the profile, checked. */
    ToolSettings.Builder settings() {
        if (partSeconds != null && partSeconds.isNaN()) {
            throw Refusal.badRequest("partSeconds must be a number");
        }
        Refusal.checked(() -> Policy.DEFAULT.with(limitMm, risk, partSeconds));
        ToolSettings.Builder settings = ToolSettings.newBuilder();
        Optional.ofNullable(limitMm).ifPresent(settings::setLimitMm);
        Optional.ofNullable(risk).ifPresent(settings::setRisk);
        Optional.ofNullable(partSeconds).ifPresent(settings::setPartS);
        return settings;
    }
}
