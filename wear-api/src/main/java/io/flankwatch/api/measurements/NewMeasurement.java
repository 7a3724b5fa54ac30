package io.flankwatch.api.measurements;

import io.flankwatch.api.tools.Tool;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.events.v1.WearMeasured;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A reading as it is posted. */
record NewMeasurement(
        @Schema(description = "When it was taken. Default: now.") @Nullable
        Instant measuredAt,

        @Schema(requiredMode = Schema.RequiredMode.REQUIRED, minimum = "0", maximum = "5") @Nullable
        Double wearMm,

        @Schema(description = "Its standard deviation. Default: the profile's.") @Nullable
        Double sigmaMm) {

    WearMeasured.Builder checked(Tool tool, Clock clock) {
        Instant time = Refusal.past("measuredAt", measuredAt, clock);
        if (wearMm == null || !(wearMm >= 0 && wearMm <= Measurement.LARGEST_MM)) {
            throw Refusal.badRequest("wearMm must be given, in millimetres from 0 to 5");
        }
        if (sigmaMm != null && !(sigmaMm > 0 && sigmaMm <= Measurement.LARGEST_MM)) {
            throw Refusal.badRequest("sigmaMm must be above 0 and at most 5");
        }
        if (time.isBefore(tool.mountedAt())) {
            throw Refusal.badRequest("measuredAt lies before this tool was mounted, at " + tool.mountedAt()
                    + "; is it a reading of the edge before?");
        }
        WearMeasured.Builder reading =
                WearMeasured.newBuilder().setTimeMs(time.toEpochMilli()).setWearMm(wearMm);
        return sigmaMm == null ? reading : reading.setSigmaMm(sigmaMm);
    }
}
