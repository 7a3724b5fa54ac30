package io.flankwatch.launcher.report;

/** Something that can be drawn below a title. */
interface Plot {
    void draw(Canvas canvas, int width, int height);

    default void draw(String title, Canvas canvas, int width, int height) {
        canvas.text(new Canvas.Point(8, 18), title, Canvas.Anchor.START, 14, Canvas.INK);
        draw(canvas, width, height);
    }
}
