package io.flankwatch.launcher.report;

import java.util.List;

/** The few strokes that plots need. Positions are in pixels from the top left, and colours are RGB. */
interface Canvas {
    int INK = 0x1d242b;
    int MUTED = 0x5b6670;
    int GRID = 0xe3e7eb;
    int ESTIMATE = 0x1f5fa8;
    int BAND = 0xcfdff2;
    int LIMIT = 0xb3261e;
    int DOUBT = 0xc77700;

    record Point(double x, double y) {}

    enum Anchor {
        START,
        MIDDLE,
        END
    }

    void line(List<Point> points, int colour, double width, boolean dashed);

    void area(List<Point> outline, int colour);

    void dot(Point centre, double radius, int colour);

    void text(Point baseline, String text, Anchor anchor, int size, int colour);

    default void box(double left, double top, double right, double bottom, int colour) {
        area(
                List.of(new Point(left, top), new Point(right, top), new Point(right, bottom), new Point(left, bottom)),
                colour);
    }
}
