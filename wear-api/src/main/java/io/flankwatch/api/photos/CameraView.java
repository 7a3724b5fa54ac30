package io.flankwatch.api.photos;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A camera station, without its skill. */
record CameraView(
        String id,
        String description,
        double umPerPixel,

        @Schema(description = "The longest side of the photos for which the scale holds") @Nullable
        Integer sidePixels,

        @Schema(description = "Null while it is untaught") @Nullable
        Instant taughtAt,

        @Nullable Integer taughtPhotos,

        @Schema(description = "Mean IoU with the taught masks, on photos that were left out") @Nullable
        Double overlap,

        @Schema(description = "It was taught by the teach command")
        boolean fromFile,

        @Schema(description = "Photos with a mask, which teaching would use")
        int maskedPhotos,

        @Schema(description = "From 0 to 1 while it is being taught") @Nullable
        Double progress,

        @Schema(description = "Why the last teaching failed") @Nullable
        String teachingFault) {}
