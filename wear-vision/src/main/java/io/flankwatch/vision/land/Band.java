package io.flankwatch.vision.land;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.edge.Border;
import io.flankwatch.vision.edge.Edge;
import io.flankwatch.vision.edge.Line;
import io.flankwatch.vision.edge.Point;
import io.flankwatch.vision.edge.Strip;
import io.flankwatch.vision.photo.Filters;
import io.flankwatch.vision.photo.View;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the band along an edge that differs from the flank behind it, in level or in texture. It learns both surfaces
 * from the photo itself, by turns with tracing the boundary between them, so it needs no threshold of light.
 */
final class Band {
    private static final int ABOVE = 12;
    private static final int ROUNDS = 5;
    private static final int SIDE_STRIPE = 16;

    /** Narrower than this, in cells, a band is the blur of the edge itself. */
    private static final double NARROWEST = 2.5;

    private final Strip strip;
    private final GrayF32 level;
    private final GrayF32 texture;

    /** The row of the tool's outline in each column. */
    private final double[] near;

    /** The row at which each column leaves the photo; 0 beyond the ends of the tool. */
    private final int[] end;

    private final Surface background;

    /** @param separation between the land and the flank, in standard deviations */
    record Fit(Land land, double separation, double flankFromBackground, boolean darkBackground) {}

    /** @param coarse the view in which the edge was found */
    Band(Edge edge, View coarse, View view, int depth) {
        Line line = edge.line();
        strip = Strip.along(line, view, view.pitch(), ABOVE, depth);
        GrayF32 grey = strip.cut(view);
        // Both are smoothed along the edge above all, so that they do not smear a boundary that runs along it.
        level = Filters.mean(grey, 2, 0);
        GrayF32 detail = Filters.map(Filters.slope(grey, 1, 0), Math::abs);
        texture = Filters.map(Filters.mean(detail, 5, 1), value -> Math.log(value + 1));
        near = outline(Border.trace(coarse, line, Edge.REACH));
        end = new int[strip.columns()];
        double margin = Border.BLOCK * coarse.pitch() / strip.pitch();
        double first = strip.column(edge.points().get(0)) - 3 * margin;
        double last = strip.column(edge.points().get(edge.points().size() - 1)) + 3 * margin;
        for (int column = (int) Math.max(0, first); column < Math.min(last, end.length); column++) {
            end[column] = ABOVE;
            while (end[column] < strip.rows() && strip.isOn(view, column, end[column])) {
                end[column]++;
            }
        }
        background = surface(column -> 0, column -> ABOVE / 2);
    }

    /** A running median of the traced points, which follows an edge that has worn back. */
    private double[] outline(List<Point> points) {
        double[] rows = new double[strip.columns()];
        double[] traced = points.stream().mapToDouble(strip::row).toArray();
        int nearest = 0;
        for (int column = 0; column < rows.length; column++) {
            while (nearest + 1 < traced.length
                    && strip.column(points.get(nearest)) + strip.column(points.get(nearest + 1)) < 2 * column) {
                nearest++;
            }
            double[] around =
                    Arrays.copyOfRange(traced, Math.max(0, nearest - 3), Math.min(traced.length, nearest + 4));
            rows[column] = Math.max(ABOVE - 2, traced.length == 0 ? ABOVE : Filters.quantile(around, 0.5));
        }
        return rows;
    }

    /** Starts from the guess that the flank lies between two depths, in cells. */
    Fit fit(int flankFrom, int flankTo) {
        Surface land = surface(column -> top(column) + 1, column -> top(column) + 4);
        Surface flank = surface(column -> top(column) + flankFrom, column -> top(column) + flankTo);
        return settle(land, flank, ROUNDS);
    }

    /** Starts from the land that was found in a coarser view. */
    Fit refit(Land rough) {
        double[] far = near.clone();
        for (int column = 0; column < far.length; column++) {
            int there = (int) rough.strip().column(strip.point(column + 0.5, ABOVE));
            if (rough.covers(there)) {
                far[column] = strip.row(rough.strip().point(there, rough.far(there)));
            }
        }
        return settle(landWithin(far), flankBehind(far), 2);
    }

    private Surface landWithin(double[] far) {
        return surface(this::top, column -> (int) far[column] - 1);
    }

    private Surface flankBehind(double[] far) {
        int behind = 8 + (int) (0.5 * widthOf(far));
        return surface(
                column -> (int) Math.max(near[column], far[column]) + 2,
                column -> far[column] > near[column] ? (int) far[column] + behind : 0);
    }

    private Fit settle(Surface firstLand, Surface firstFlank, int rounds) {
        Surface land = firstLand;
        Surface flank = firstFlank;
        double[] far = near.clone();
        for (int round = 0; round < rounds && !land.isEmpty() && !flank.isEmpty(); round++) {
            trace(land.against(flank), land.against(background), far);
            land = landWithin(far);
            flank = flankBehind(far);
        }
        boolean seen = !land.isEmpty() && !flank.isEmpty();
        return new Fit(
                new Land(strip, near, seen ? far : near.clone()),
                seen ? land.against(flank).separation() : 0,
                flank.against(background).separation(),
                background.mean(0) < flank.mean(0));
    }

    private double widthOf(double[] far) {
        return IntStream.range(0, far.length)
                .mapToDouble(column -> far[column] - near[column])
                .filter(width -> width > 0)
                .average()
                .orElse(0);
    }

    /** The first row that is clear of the outline's blur. */
    private int top(int column) {
        return (int) (near[column] + 1.2);
    }

    private void trace(Surface.Contrast withFlank, Surface.Contrast withBackground, double[] far) {
        float[][] gain = new float[near.length][strip.rows()];
        boolean backgroundDiffers = withBackground.separation() > 2;
        for (int column = 0; column < near.length; column++) {
            for (int row = Math.min(top(column), strip.rows()); row < strip.rows(); row++) {
                double worn = -1;
                if (row < end[column]) {
                    float here = level.unsafe_get(column, row);
                    float fine = texture.unsafe_get(column, row);
                    worn = withFlank.of(here, fine);
                    double inside = backgroundDiffers ? withBackground.of(here, fine) : 1;
                    worn = inside < 0 && inside < worn ? inside : worn;
                }
                gain[column][row] = (float) (worn > 1 ? 1 : worn < -1 ? -1 : worn);
            }
        }
        int[] path = FarSide.trace(gain);
        for (int column = 0; column < near.length; column++) {
            far[column] = path[column] - near[column] >= NARROWEST && end[column] > 0 ? path[column] : near[column];
        }
        trimEnds(far);
    }

    /** The outline of the tool's side is itself a narrow stripe of texture, down which an end of the land would run. */
    private void trimEnds(double[] far) {
        int[] worn = IntStream.range(0, far.length)
                .filter(column -> far[column] > near[column])
                .toArray();
        for (int i = 0; i < SIDE_STRIPE && worn.length > 4 * SIDE_STRIPE; i++) {
            int last = worn.length - 1;
            far[worn[i]] = Math.min(far[worn[i]], far[worn[SIDE_STRIPE]] + SIDE_STRIPE - i);
            far[worn[last - i]] = Math.min(far[worn[last - i]], far[worn[last - SIDE_STRIPE]] + SIDE_STRIPE - i);
        }
    }

    private Surface surface(IntUnaryOperator fromRow, IntUnaryOperator toRow) {
        Surface surface = new Surface();
        for (int column = 0; column < near.length; column++) {
            int last = Math.min(end[column], toRow.applyAsInt(column));
            for (int row = fromRow.applyAsInt(column); row < last; row++) {
                surface.add(level.unsafe_get(column, row), texture.unsafe_get(column, row));
            }
        }
        return surface;
    }
}
