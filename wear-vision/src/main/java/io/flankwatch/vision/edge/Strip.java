package io.flankwatch.vision.edge;

import boofcv.struct.image.GrayF32;
import io.flankwatch.vision.photo.View;

/**
 * A grid on a photo, whose rows run along an edge and whose columns run into the tool. Positions in it are in cells
 * from its top left corner.
 *
 * @param line starts at the strip's left side
 * @param pitch the photo's pixels to a cell
 * @param above the rows outside the tool
 */
public record Strip(Line line, double pitch, int columns, int above, int below) {
    private static final int FEWEST_COLUMNS = 16;

    /** As long as the line is on the photo. */
    public static Strip along(Line line, View view, double pitch, int above, int below) {
        double[] span = line.span(view.photoWidth(), view.photoHeight());
        Point start = line.point(span[0] < span[1] ? span[0] : 0, 0);
        int columns = (int) Math.max(FEWEST_COLUMNS, (span[1] - span[0]) / pitch);
        return new Strip(new Line(start.x(), start.y(), line.dx(), line.dy()), pitch, columns, above, below);
    }

    public int rows() {
        return above + below;
    }

    public Point point(double column, double row) {
        return line.point(column * pitch, (row - above) * pitch);
    }

    public double column(Point point) {
        return line.along(point) / pitch;
    }

    public double row(Point point) {
        return line.depth(point) / pitch + above;
    }

    public boolean isOn(View view, int column, int row) {
        Point centre = point(column + 0.5, row + 0.5);
        return view.holds(centre.x(), centre.y());
    }

    public GrayF32 cut(View view) {
        GrayF32 cells = new GrayF32(columns, rows());
        double stepX = line.dx() * pitch;
        double stepY = line.dy() * pitch;
        for (int row = 0; row < rows(); row++) {
            Point first = point(0.5, row + 0.5);
            for (int column = 0; column < columns; column++) {
                cells.data[row * columns + column] = view.at(first.x() + column * stepX, first.y() + column * stepY);
            }
        }
        return cells;
    }
}
