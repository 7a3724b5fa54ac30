package io.flankwatch.api.photos;

import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.land.Widths;
import io.swagger.v3.oas.annotations.media.Schema;

/** What a reading is made of, in the photo's pixels. */
record WearLines(
        @Schema(description = "With to, the unworn line of the edge. Running to the right, it has the tool below it.")
        Point from,

        Point to,

        @Schema(description = "From that line to the line of mean VB")
        double meanPixels,

        @Schema(description = "From that line to the line of VBmax")
        double maxPixels) {

    static WearLines of(Widths widths) {
        return new WearLines(rounded(widths.from()), rounded(widths.to()), widths.mean(), widths.max());
    }

    static Point rounded(Point point) {
        return new Point(Math.round(10 * point.x()) / 10.0, Math.round(10 * point.y()) / 10.0);
    }
}
