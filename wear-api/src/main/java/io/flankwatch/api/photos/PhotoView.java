package io.flankwatch.api.photos;

import io.flankwatch.vision.edge.Point;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A photo of an edge, and what became of it. */
record PhotoView(
        UUID id,
        UUID toolId,
        String machine,
        String station,
        @Nullable String camera,
        Instant takenAt,
        int widthPixels,
        int heightPixels,
        double umPerPixel,
        PhotoStatus status,

        @Schema(description = "Why it was refused, or is doubtful") @Nullable
        String reason,

        @Nullable Double wearMm,
        @Nullable Double wearMaxMm,
        @Nullable Double sigmaMm,
        @Nullable WearLines lines,

        @Schema(description = "The outline of each patch of the land that was found")
        List<List<Point>> land,

        @Schema(description = "The reading that it gave, if it counts") @Nullable
        UUID measurementId,

        boolean hasOriginal,
        boolean hasMask,
        boolean simulated) {

    enum PhotoStatus {
        /** It counts by itself. */
        MEASURED,
        /** It waits for a person's word. */
        DOUBTFUL,
        REFUSED,
        CONFIRMED,
        CORRECTED,
        /** A person has said that it does not count, or has withdrawn its reading. */
        DISCARDED
    }
}
