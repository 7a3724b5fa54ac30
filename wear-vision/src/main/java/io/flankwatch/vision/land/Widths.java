package io.flankwatch.vision.land;

import io.flankwatch.vision.edge.Border;
import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.edge.LineFit;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.edge.Strip;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.View;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The widths of a land, in the photo's pixels, from the unworn line of the edge to the land's far side (ISO 3685).
 *
 * @param from with {@code to}, the worn stretch of the unworn line
 * @param mean over zone B
 * @param max over the whole land, so that neither a notch nor a worn corner is overlooked
 */
public record Widths(Point from, Point to, double mean, double max) {
    /** Zone N: the quarter of the worn length that is farthest from the corner. */
    private static final double NOTCH_ZONE = 0.25;

    /** Stands for zone C, because a photo does not tell the corner's radius. */
    private static final double CORNER_ZONE = 0.1;

    /** Fewer points of unworn outline beyond an end of the land mean that the tool ends there. */
    private static final int GOES_ON = 3;

    /** The view has the size at which edges are sought. */
    public static Widths of(Land land, View view) {
        Strip strip = land.strip();
        int[] columns = land.columns();
        if (columns.length == 0) {
            return new Widths(strip.point(0, strip.above()), strip.point(strip.columns(), strip.above()), 0, 0);
        }
        int first = columns[0];
        int last = columns[columns.length - 1];
        List<Point> outline = Border.unbroken(Border.trace(view, strip.line(), Edge.REACH), strip.line(), view.pitch());
        List<Point> unworn = outline.stream()
                .filter(point -> strip.column(point) < first || strip.column(point) > last)
                .toList();
        int step = (int) Math.max(1, Border.BLOCK * view.pitch() / strip.pitch());
        List<Point> worn = IntStream.iterate(step / 2, i -> i < columns.length, i -> i + step)
                .mapToObj(i -> strip.point(columns[i] + 0.5, land.near(columns[i])))
                .toList();
        double tolerance = 1.5 * view.pitch();
        Line line = LineFit.of(strip.line(), worn, unworn, tolerance);

        double[] depths = Arrays.stream(columns)
                .mapToDouble(column -> Math.max(0, line.depth(strip.point(column + 0.5, land.far(column)))))
                .toArray();
        List<Point> onLine = LineFit.on(line, unworn, 2 * tolerance);
        long before =
                onLine.stream().filter(point -> strip.column(point) < first).count();
        boolean goesOnBefore = before >= GOES_ON;
        boolean goesOnAfter = onLine.size() - before >= GOES_ON;
        boolean cornerBefore = !goesOnBefore && first > GOES_ON * step;
        boolean cornerAfter = !goesOnAfter && last < strip.columns() - GOES_ON * step;
        int start = (int) (depths.length * (cornerAfter && goesOnBefore ? NOTCH_ZONE : CORNER_ZONE));
        int end = depths.length - (int) (depths.length * (cornerBefore && goesOnAfter ? NOTCH_ZONE : CORNER_ZONE));
        return new Widths(
                line.point(line.along(strip.point(first, strip.above())), 0),
                line.point(line.along(strip.point(last + 1, strip.above())), 0),
                Arrays.stream(depths, start, end).average().orElseThrow(),
                Math.max(Arrays.stream(depths, start, end).average().orElseThrow(), widest(depths)));
    }

    /** Of the medians of five columns, so that one stray column is no notch. */
    private static double widest(double[] depths) {
        return IntStream.rangeClosed(5, depths.length)
                .mapToDouble(end -> Filters.quantile(Arrays.copyOfRange(depths, end - 5, end), 0.5))
                .max()
                .orElse(0);
    }
}
