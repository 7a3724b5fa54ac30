package io.flankwatch.vision.edge;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Traces the tool's outline near a line: coming from outside, the first thing that stands out of the background. */
public final class Border {
    /** Columns to a point of the outline. */
    public static final int BLOCK = 8;

    /** Rows that are taken to show background. */
    private static final int QUIET = 8;

    private Border() {}

    /** In order along the line, and at most {@code reach} pixels of the view from it. Blocks that show none are left out. */
    public static List<Point> trace(View view, Line line, int reach) {
        Strip strip = Strip.along(line, view, view.pitch(), reach + QUIET, reach + 3);
        GrayF32 change = Filters.map(Filters.slope(Filters.mean(strip.cut(view), 2, 0), 0, 1), Math::abs);
        List<Point> points = new ArrayList<>();
        double[] profile = new double[strip.rows()];
        for (int first = 0; first + BLOCK <= strip.columns(); first += BLOCK) {
            Arrays.fill(profile, 0);
            for (int row = 0; row < profile.length; row++) {
                for (int column = first; column < first + BLOCK; column++) {
                    profile[row] += change.unsafe_get(column, row) / BLOCK;
                }
            }
            double row = firstRise(profile);
            if (row > 0 && strip.isOn(view, first + BLOCK / 2, QUIET / 2)) {
                points.add(strip.point(first + BLOCK / 2.0, row));
            }
        }
        return points;
    }

    /** Without the points that no neighbour bears out: specks in the background. */
    public static List<Point> unbroken(List<Point> points, Line line, double pitch) {
        List<Point> kept = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            int agreeing = 0;
            for (Point other : points.subList(Math.max(0, i - 2), Math.min(points.size(), i + 3))) {
                if (other.distanceTo(points.get(i)) < 2.5 * BLOCK * pitch
                        && Math.abs(line.depth(other) - line.depth(points.get(i))) < 1.5 * pitch) {
                    agreeing++;
                }
            }
            if (agreeing >= 3) {
                kept.add(points.get(i));
            }
        }
        return kept;
    }

    /** Zero if there is none. */
    private static double firstRise(double[] change) {
        // Half a grey level is the noise that rounding leaves in the cleanest photo.
        double quiet = 0.5 + Arrays.stream(change, 1, QUIET).average().orElseThrow();
        double highest = Arrays.stream(change).max().orElseThrow();
        double threshold = Math.max(2.5 * quiet, quiet + 0.1 * highest);
        for (int row = QUIET; row < change.length - 2; row++) {
            if (change[row] > threshold && change[row] >= change[row + 1]) {
                double bend = change[row - 1] - 2 * change[row] + change[row + 1];
                double shift = bend < 0 ? (change[row - 1] - change[row + 1]) / (2 * bend) : 0;
                return row + 0.5 + Math.max(-0.5, Math.min(0.5, shift));
            }
        }
        return 0;
    }
}
