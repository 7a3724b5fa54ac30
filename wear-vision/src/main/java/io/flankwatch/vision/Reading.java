package io.flankwatch.vision;

import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.land.Land;
import io.flankwatch.vision.land.Widths;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** What became of a photo. */
public sealed interface Reading {
    /** The reason is for the person who took it. */
    record Refused(String reason) implements Reading {}

    /**
     * A land and its widths.
     *
     * @param sigma the standard deviation of the mean width, in pixels
     * @param doubt why a person should look before it counts; null if nobody need
     */
    record Measured(
            Land land,
            Widths widths,
            double sigma,
            @Nullable String doubt) implements Reading {
        /** White on the land and black elsewhere, for a photo of this size. */
        public BufferedImage mask(int width, int height) {
            BufferedImage mask = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    if (land.contains(new Point(x + 0.5, y + 0.5))) {
                        mask.getRaster().setSample(x, y, 0, 255);
                    }
                }
            }
            return mask;
        }
    }
}
