package io.flankwatch.api.tools;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flankwatch.api.history.EstimateView;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A tool with its latest estimate. */
record ToolView(
        UUID id,
        String machine,
        String station,
        Instant mountedAt,
        Instant updatedAt,
        @Nullable Instant lastCutAt,
        @Nullable Instant retiredAt,
        boolean simulated,
        String method,
        double limitMm,
        double risk,
        @JsonUnwrapped EstimateView estimate) {}
