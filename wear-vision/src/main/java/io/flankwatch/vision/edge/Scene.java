package io.flankwatch.vision.edge;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.View;

/**
 * A view with the two things by which a tool differs from what is behind it.
 *
 * @param level relative to the median, on a logarithmic scale
 * @param texture the logarithm of the fine detail, which is high where the photo is in focus
 */
public record Scene(View view, View level, View texture) {
    /** The longest side of a view in which edges are sought. */
    public static final int SIDE = 640;

    public static Scene of(View view) {
        GrayF32 smooth = Filters.mean(view.grey(), 1, 1);
        // Detail is taken from the plain levels: on the logarithmic scale, the noise of a dark background would pass
        // for it.
        GrayF32 detail = Filters.mean(Filters.gap(view.grey(), smooth), 2, 2);
        double typical = Filters.quantile(smooth, 0.5);
        double scale = 0.8 / Math.max(40, Math.min(typical, 120));
        return new Scene(
                view,
                view.with(Filters.relative(smooth, typical)),
                view.with(Filters.map(detail, value -> Math.log(scale * value + 0.004))));
    }
}
