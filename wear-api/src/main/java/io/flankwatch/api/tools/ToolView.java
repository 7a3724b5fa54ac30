package io.flankwatch.api.tools;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flankwatch.api.history.EstimateView;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A tool with its latest estimate. */
public record ToolView(
        UUID id,
        String machine,
        String station,
        Tool.Status status,
        @Nullable String toolType,
        String material,

        @Schema(description = "Which edge of its insert, from 1")
        int edge,

        @Schema(description = "Its station cut with nothing mounted")
        boolean automatic,

        @Schema(description = "When it was first mounted") Instant mountedAt,
        Instant updatedAt,
        @Nullable Instant lastCutAt,
        @Nullable Instant retiredAt,
        Tool.@Nullable Reason retireReason,
        String retireNote,
        boolean simulated,
        String method,
        double limitMm,
        double risk,
        @JsonUnwrapped EstimateView estimate) {}
