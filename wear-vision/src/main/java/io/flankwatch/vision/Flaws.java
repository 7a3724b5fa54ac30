package io.flankwatch.vision;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.edge.Strip;
import io.flankwatch.vision.land.Land;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.View;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The reasons for which a photo cannot be measured. */
final class Flaws {
    private static final String DARK = "too dark: add light, or expose longer";
    private static final String GLARE = "glare hides the edge: use less light, or diffuse it";
    private static final String BLURRED = "blurred: focus on the flank, and hold the camera still";
    private static final String EMPTY = "empty: no cutting edge was found";

    /** Grey levels. A photo whose brightest parts stay under this has too few levels to show texture. */
    private static final double DARKEST = 44;

    private static final double WHITE = 250;

    /** The standard deviation of the blur, in pixels of the view. */
    private static final double MOST_BLUR = 2.1;

    private static final double MOST_TRUSTED_BLUR = 1.4;

    private Flaws() {}

    /** Before anything is sought. */
    static Optional<String> ofLight(View view) {
        if (Filters.quantile(view.grey(), 0.998) < DARKEST) {
            return Optional.of(DARK);
        }
        // A backlit photo is half white too, but its tool is dark.
        boolean washedOut =
                Filters.quantile(view.grey(), 0.5) >= 0.9 * WHITE && Filters.quantile(view.grey(), 0.03) > 0.6 * WHITE;
        return washedOut ? Optional.of(GLARE) : Optional.empty();
    }

    /** Why a photo shows no edge. */
    static String withoutEdge(View view) {
        GrayF32 smooth = Filters.mean(view.grey(), 4, 4);
        if (Filters.quantile(smooth, 0.7) >= WHITE) {
            return GLARE;
        }
        boolean showsSomething = Filters.quantile(smooth, 0.99) - Filters.quantile(smooth, 0.01) > 20;
        return showsSomething ? EMPTY + ", or it is too blurred to be seen" : EMPTY;
    }

    /** Takes at least one edge, the likeliest first. */
    static Optional<String> at(Land land, List<Edge> edges, View view) {
        Line likeliestEdge = edges.get(0).line();
        boolean burntOut = land.isEmpty() && Filters.quantile(view.grey(), 0.9) >= WHITE;
        if (burntOut || isGlaring(land, view) || edges.stream().limit(2).anyMatch(edge -> isInterrupted(edge, view))) {
            return Optional.of(GLARE);
        }
        return blur(land.strip().line(), view) > MOST_BLUR && blur(likeliestEdge, view) > MOST_BLUR
                ? Optional.of(BLURRED)
                : Optional.empty();
    }

    /** Sharp enough to measure, but texture is being lost. */
    static boolean isSoft(Land land, View view) {
        return blur(land.strip().line(), view) > MOST_TRUSTED_BLUR;
    }

    /** A worn land may well be white. It cannot be measured where what lies next to it is white too. */
    private static boolean isGlaring(Land land, View view) {
        Strip strip = land.strip();
        int[] columns = land.isEmpty() ? IntStream.range(0, strip.columns()).toArray() : land.columns();
        double step = 3 * view.pitch() / strip.pitch();
        int overEdge = 0;
        int overFlank = 0;
        for (int column : columns) {
            double near = land.covers(column) ? land.near(column) : strip.above();
            double far = land.covers(column) ? land.far(column) : strip.above() + step;
            if (isWhite(view, strip, column, strip.above() - 2 * step, step)
                    && isWhite(view, strip, column, near + step / 2, step)) {
                overEdge++;
            }
            if (isWhite(view, strip, column, far - step, 2 * step)
                    && isWhite(view, strip, column, far + 4 * step, 2 * step)) {
                overFlank++;
            }
        }
        return overEdge > 0.12 * columns.length || overFlank > 0.5 * columns.length;
    }

    /** Whether an edge runs into a white spot, and comes out of it again. */
    private static boolean isInterrupted(Edge edge, View view) {
        Strip strip = Strip.along(edge.line(), view, view.pitch(), 8, 8);
        int first = (int) strip.column(edge.points().get(0));
        int last = (int) strip.column(edge.points().get(edge.points().size() - 1));
        return IntStream.range(first, last)
                        // The photo's own frame can look like an outline, where a white background meets it.
                        .filter(column -> strip.isOn(view, column, 0) && strip.isOn(view, column, strip.rows() - 1))
                        .filter(column -> isWhite(view, strip, column, 0, 6) && isWhite(view, strip, column, 10, 6))
                        .count()
                > 0.12 * (last - first);
    }

    private static boolean isWhite(View view, Strip strip, int column, double row, double rows) {
        Point first = strip.point(column, row);
        Point last = strip.point(column, row + rows);
        return view.at(first.x(), first.y()) >= WHITE && view.at(last.x(), last.y()) >= WHITE;
    }

    /**
     * The blur across an edge. A step blurred by σ, and then by s, has a steepest slope in proportion to 1/√(σ² + s²), so
     * the slopes after two known blurs give σ (Zhuo and Sim, "Defocus map estimation from a single image").
     */
    static double blur(Line line, View view) {
        Strip strip = Strip.along(line, view, view.pitch(), 24, 40);
        GrayF32 grey = Filters.mean(strip.cut(view), 1, 0);
        double[] sharp = steepest(Filters.gaussian(grey, 1));
        double[] soft = steepest(Filters.gaussian(grey, 3));
        double telling = Filters.quantile(soft, 0.6);
        double[] ratios = IntStream.range(0, sharp.length)
                .filter(column -> soft[column] >= telling)
                .mapToDouble(column -> sharp[column] / (soft[column] + 1e-6))
                .toArray();
        double squared = Math.pow(Filters.quantile(ratios, 0.6), 2);
        return squared <= 1 ? Double.POSITIVE_INFINITY : Math.sqrt(Math.max(0, (9 - squared) / (squared - 1)));
    }

    private static double[] steepest(GrayF32 strip) {
        GrayF32 slope = Filters.slope(strip, 0, 1);
        double[] steepest = new double[slope.width];
        Arrays.setAll(
                steepest,
                column -> IntStream.range(0, slope.height)
                        .mapToDouble(row -> Math.abs(slope.unsafe_get(column, row)))
                        .max()
                        .orElseThrow());
        return steepest;
    }
}
