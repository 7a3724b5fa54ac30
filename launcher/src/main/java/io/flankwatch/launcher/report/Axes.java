package io.flankwatch.launcher.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** A frame within a canvas, with both axes from zero. Values beyond the top are drawn at the top. */
record Axes(Canvas canvas, double left, double top, double right, double bottom, double xMost, double yMost) {
    Canvas.Point at(double x, double y) {
        return new Canvas.Point(left + (right - left) * x / xMost, bottom - (bottom - top) * Math.min(1, y / yMost));
    }

    void drawX(String label) {
        for (BigDecimal tick : ticks(xMost, (right - left) / 60)) {
            Canvas.Point foot = at(tick.doubleValue(), 0);
            canvas.line(List.of(foot, at(tick.doubleValue(), yMost)), Canvas.GRID, 1, false);
            label(foot.x(), bottom + 15, tick.stripTrailingZeros().toPlainString(), Canvas.Anchor.MIDDLE);
        }
        label(right, bottom + 31, label, Canvas.Anchor.END);
    }

    void drawY(String label) {
        for (BigDecimal tick : ticks(yMost, (bottom - top) / 32)) {
            Canvas.Point start = at(0, tick.doubleValue());
            canvas.line(List.of(start, at(xMost, tick.doubleValue())), Canvas.GRID, 1, false);
            label(left - 6, start.y() + 4, tick.stripTrailingZeros().toPlainString(), Canvas.Anchor.END);
        }
        label(8, top - 10, label, Canvas.Anchor.START);
    }

    void label(double x, double y, String text, Canvas.Anchor anchor) {
        canvas.text(new Canvas.Point(x, y), text, anchor, 11, Canvas.MUTED);
    }

    /** Multiples of 1, 2 or 5 times a power of ten. */
    private static List<BigDecimal> ticks(double most, double atMost) {
        double rough = most / atMost;
        int power = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -power);
        return Stream.iterate(BigDecimal.ZERO, tick -> tick.doubleValue() <= most, step::add)
                .toList();
    }
}
