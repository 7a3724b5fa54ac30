package io.flankwatch.vision.edge;

/** A position in a photo's pixels, from its top left corner. The first pixel's centre is at 0.5, 0.5. */
public record Point(double x, double y) {
    public double distanceTo(Point other) {
        return Math.hypot(x - other.x, y - other.y);
    }
}
