package io.flankwatch.vision.taught;

import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.edge.Strip;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.View;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The strip that a taught station looks at.
 *
 * @param side the longest side of the taught photos, in pixels
 * @param pitch their pixels to a cell
 * @param depth the rows inside the tool
 */
record Framing(double side, double pitch, int depth) {
    static final int DEEPEST = 400;
    private static final int ABOVE = 32;

    /** Deep enough for a land half as wide again as any that was taught. */
    static Framing of(List<Lesson> lessons, List<Edge> edges) {
        double widest = IntStream.range(0, lessons.size())
                .mapToDouble(i -> lessons.get(i).depth(edges.get(i).line(), 1))
                .max()
                .orElseThrow();
        return new Framing(
                Filters.quantile(
                        lessons.stream()
                                .mapToDouble(lesson -> sideOf(lesson.view))
                                .toArray(),
                        0.5),
                Filters.quantile(
                        lessons.stream()
                                .mapToDouble(lesson -> lesson.view.pitch())
                                .toArray(),
                        0.5),
                (int) Math.min(DEEPEST, 1.5 * Math.max(0, widest) + 48));
    }

    /** A photo of about the taught size is taken for a crop, and a very different one for the same view, resized. */
    Strip strip(Line line, View view, double zoom) {
        double ratio = sideOf(view) / side;
        return Strip.along(line, view, zoom * (ratio > 0.67 && ratio < 1.5 ? pitch : pitch * ratio), ABOVE, depth);
    }

    private static double sideOf(View view) {
        return Math.max(view.photoWidth(), view.photoHeight());
    }
}
