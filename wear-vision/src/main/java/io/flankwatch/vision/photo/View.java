package io.flankwatch.vision.photo;

import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.struct.image.GrayF32;

/**
 * A photo at a working size.
 *
 * @param pitch the photo's pixels to one of the view's
 */
public record View(GrayF32 grey, double pitch) {
    public View within(int longestSide) {
        double factor = (double) Math.max(grey.width, grey.height) / longestSide;
        if (factor <= 1) {
            return this;
        }
        GrayF32 small = new GrayF32(Math.max(1, (int) Math.round(grey.width / factor)), Math.max(1, (int)
                Math.round(grey.height / factor)));
        AverageDownSampleOps.down(grey, small);
        return new View(small, pitch * factor);
    }

    public double photoWidth() {
        return grey.width * pitch;
    }

    public double photoHeight() {
        return grey.height * pitch;
    }

    public boolean holds(double x, double y) {
        return x >= 0 && y >= 0 && x <= photoWidth() && y <= photoHeight();
    }

    /** The level at a position on the photo. Beyond the border it is the border's. */
    public float at(double x, double y) {
        return Filters.between(grey, x / pitch - 0.5, y / pitch - 0.5);
    }

    public View with(GrayF32 filtered) {
        return new View(filtered, pitch);
    }
}
