package io.flankwatch.vision.taught;

import boofcv.struct.image.GrayF32;
import io.flankwatch.core.BadInputException;
import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.edge.Scene;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.Photo;
import io.flankwatch.vision.photo.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A photo with its mask, cut down to what teaching needs. */
public final class Lesson {
    final View view;
    final View mask;
    final List<Edge> edges;

    /** For each of the edges, how it looks at each of its points. */
    final List<List<byte[]>> looks;

    /** The centres of an even sample of the worn pixels. */
    private final List<Point> worn = new ArrayList<>();

    /**
     * Pairs them.
     *
     * @param mask bright where the tool is worn; all black for a new tool
     * @throws BadInputException if the mask is not one of this photo
     */
    public Lesson(Photo photo, Photo mask) {
        if (mask.width() != photo.width() || mask.height() != photo.height()) {
            throw new BadInputException("the mask has " + mask.width() + " × " + mask.height()
                    + " pixels, but its photo " + photo.width() + " × " + photo.height());
        }
        view = photo.view(Scene.SIDE);
        this.mask = mask.asMask(Scene.SIDE);
        GrayF32 cells = this.mask.grey();
        if (Filters.quantile(cells, 0.5) > 0.5) {
            throw new BadInputException("most of the mask is white, but white must mark the wear land alone");
        }
        for (int y = 0; y < cells.height; y++) {
            for (int x = y % 2; x < cells.width; x += 2) {
                if (cells.unsafe_get(x, y) >= 0.5) {
                    worn.add(new Point((x + 0.5) * this.mask.pitch(), (y + 0.5) * this.mask.pitch()));
                }
            }
        }
        Scene scene = Scene.of(view);
        edges = Edge.candidates(scene);
        looks = edges.stream().map(edge -> EdgeChoice.looks(scene, edge)).toList();
    }

    /** Why it cannot be learnt from, though photo and mask are in order. */
    public Optional<String> flaw() {
        if (edges.isEmpty()) {
            return Optional.of("the photo shows no straight edge");
        }
        return edges.stream().anyMatch(edge -> fit(edge.line()) > 0.01)
                ? Optional.empty()
                : Optional.of("the mask does not lie along a straight edge of the photo");
    }

    boolean isWorn() {
        return !worn.isEmpty();
    }

    /** The edge that the land lies along. A worn corner lies along two, and a preference helps to choose. */
    Edge cuttingEdge(ToDoubleFunction<Line> preference) {
        return edges.stream()
                .max(Comparator.comparingDouble(
                        edge -> edge.weight() * fit(edge.line()) * preference.applyAsDouble(edge.line())))
                .orElseThrow();
    }

    /** A quantile of the worn pixels' depths behind a line, in pixels of the view. */
    double depth(Line line, double share) {
        return Filters.quantile(worn.stream().mapToDouble(line::depth).toArray(), share) / view.pitch();
    }

    /** 1 if the land begins at a line, and less the farther it begins from it. */
    private double fit(Line line) {
        double gap = depth(line, 0.03) / 8;
        return Math.exp(-gap * gap / 2);
    }
}
