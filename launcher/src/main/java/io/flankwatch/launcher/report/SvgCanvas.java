package io.flankwatch.launcher.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Draws as SVG. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();

    private SvgCanvas() {}

    static String draw(String title, Plot plot, int width, int height) {
        SvgCanvas canvas = new SvgCanvas();
        canvas.box(0, 0, width, height, 0xffffff);
        plot.draw(title, canvas, width, height);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height
                + "\" role=\"img\" font-family=\"sans-serif\">" + Html.element("title", title) + canvas.svg
                + "</svg>\n";
    }

    @Override
    public void line(List<Point> points, int colour, double width, boolean dashed) {
        svg.append(String.format(
                Locale.ROOT,
                "<polyline points=\"%s\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%.1f\"%s/>\n",
                list(points),
                colour,
                width,
                dashed ? " stroke-dasharray=\"6 4\"" : ""));
    }

    @Override
    public void area(List<Point> outline, int colour) {
        svg.append(String.format(Locale.ROOT, "<polygon points=\"%s\" fill=\"#%06x\"/>\n", list(outline), colour));
    }

    @Override
    public void dot(Point centre, double radius, int colour) {
        svg.append(String.format(
                Locale.ROOT,
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"#%06x\"/>\n",
                centre.x(),
                centre.y(),
                radius,
                colour));
    }

    @Override
    public void text(Point baseline, String text, Anchor anchor, int size, int colour) {
        svg.append(String.format(
                Locale.ROOT,
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" font-size=\"%d\" fill=\"#%06x\">%s</text>\n",
                baseline.x(),
                baseline.y(),
                anchor.name().toLowerCase(Locale.ROOT),
                size,
                colour,
                Html.escape(text)));
    }

    private static String list(List<Point> points) {
        return points.stream()
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", point.x(), point.y()))
                .collect(Collectors.joining(" "));
    }
}
