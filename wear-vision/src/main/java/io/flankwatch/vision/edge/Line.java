package io.flankwatch.vision.edge;

/** A directed line through x, y along the unit vector dx, dy. Running to the right, it has the tool below it. */
public record Line(double x, double y, double dx, double dy) {
    public static Line through(Point from, Point to) {
        double length = from.distanceTo(to);
        return new Line(from.x(), from.y(), (to.x() - from.x()) / length, (to.y() - from.y()) / length);
    }

    public Point point(double along, double depth) {
        return new Point(x + along * dx - depth * dy, y + along * dy + depth * dx);
    }

    public double along(Point point) {
        return (point.x() - x) * dx + (point.y() - y) * dy;
    }

    /** The distance into the tool; negative outside it. */
    public double depth(Point point) {
        return (point.y() - y) * dx - (point.x() - x) * dy;
    }

    public Line reversed() {
        return new Line(x, y, -dx, -dy);
    }

    /** From where to where along itself it lies on a photo. The first is the greater if it misses the photo. */
    public double[] span(double width, double height) {
        double[] span = {-1e6, 1e6};
        narrow(span, x, dx, width);
        narrow(span, y, dy, height);
        return span;
    }

    private static void narrow(double[] span, double start, double step, double size) {
        double safe = Math.abs(step) < 1e-9 ? 1e-9 : step;
        span[0] = Math.max(span[0], Math.min(-start / safe, (size - start) / safe));
        span[1] = Math.min(span[1], Math.max(-start / safe, (size - start) / safe));
    }
}
