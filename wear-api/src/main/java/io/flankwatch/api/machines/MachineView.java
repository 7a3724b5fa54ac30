package io.flankwatch.api.machines;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A machine as the routes give it. */
public record MachineView(
        String id,
        String description,
        int mountedTools,
        @Nullable Instant lastCutAt,
        boolean simulated,
        @JsonUnwrapped Presence presence) {}
