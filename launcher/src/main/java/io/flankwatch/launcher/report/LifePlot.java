package io.flankwatch.launcher.report;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.learn.LifeUse;
import io.flankwatch.core.life.Revision;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One life over cutting time: wear with its band, readings and the limit; on a tall canvas also the remaining life. */
public final class LifePlot implements Plot {
    private static final int MOST_POINTS = 1000;
    private static final int TALL = 450;

    private record Mark(double minutes, double wearMm, boolean doubted) {}

    private final double limitMm;
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<Mark> readings = new ArrayList<>();

    public LifePlot(double limitMm) {
        this.limitMm = limitMm;
    }

    public void add(Estimate estimate) {
        estimates.add(estimate);
    }

    void add(LifeUse.Reading reading) {
        readings.add(new Mark(reading.cuttingSeconds() / 60, reading.wearMm(), false));
    }

    public void addAtLastEstimate(Revision.Judged judged) {
        double minutes = estimates.isEmpty() ? 0 : minutes(estimates.get(estimates.size() - 1));
        readings.add(new Mark(minutes, judged.measurement().wearMm(), judged.verdict() != Verdict.APPLIED));
    }

    @Override
    public void draw(Canvas canvas, int width, int height) {
        double minutes = 1.02
                * DoubleStream.concat(
                                estimates.stream().mapToDouble(LifePlot::minutes),
                                readings.stream().mapToDouble(Mark::minutes))
                        .reduce(0.01, Math::max);
        if (readings.isEmpty() && estimates.stream().allMatch(estimate -> estimate.wearMm() == null)) {
            drawTrend(canvas, width, height, minutes);
            return;
        }
        double wearBottom = height < TALL ? height - 38 : 0.6 * height;
        double mostMm = DoubleStream.concat(
                        highs(Estimate::wearMm),
                        readings.stream().filter(mark -> !mark.doubted()).mapToDouble(Mark::wearMm))
                .reduce(limitMm, Math::max);
        Axes wear = new Axes(canvas, 46, 50, width - 14, wearBottom, minutes, 1.06 * mostMm);
        drawSeries(wear, "flank wear VB, mm", Estimate::wearMm, 1);
        wear.label(
                wear.right(),
                40,
                "line: estimate · band: 90%" + (readings.isEmpty() ? "" : " · dots: measured"),
                Canvas.Anchor.END);
        canvas.line(List.of(wear.at(0, limitMm), wear.at(minutes, limitMm)), Canvas.LIMIT, 1.2, true);
        canvas.text(new Canvas.Point(52, wear.at(0, limitMm).y() - 4), "limit", Canvas.Anchor.START, 11, Canvas.LIMIT);
        drawChange(wear);
        for (Mark mark : readings) {
            Canvas.Point point = wear.at(mark.minutes(), mark.wearMm());
            canvas.dot(point, readings.size() > 60 ? 1.3 : 3, mark.doubted() ? Canvas.DOUBT : Canvas.INK);
            if (mark.doubted()) {
                canvas.text(
                        new Canvas.Point(point.x() - 6, point.y() + 4), "doubted", Canvas.Anchor.END, 11, Canvas.DOUBT);
            }
        }
        if (height >= TALL) {
            // The first upper bounds can be many lives long, and would flatten the rest.
            double most = Math.min(highs(Estimate::remainingSeconds).reduce(1, Math::max) / 60, 3 * minutes);
            Axes left = new Axes(canvas, 46, wearBottom + 58, width - 14, height - 38, minutes, 1.05 * most);
            drawSeries(left, "remaining life, min", Estimate::remainingSeconds, 60);
        }
    }

    private void drawSeries(Axes axes, String label, Function<Estimate, @Nullable Interval> series, double divisor) {
        List<Canvas.Point> line = new ArrayList<>();
        Deque<Canvas.Point> band = new ArrayDeque<>();
        for (Estimate estimate : thinned()) {
            Interval interval = series.apply(estimate);
            if (interval != null) {
                line.add(axes.at(minutes(estimate), interval.value() / divisor));
                band.addLast(axes.at(minutes(estimate), interval.high() / divisor));
                band.addFirst(axes.at(minutes(estimate), interval.low() / divisor));
            }
        }
        axes.drawX("cutting time, min");
        axes.drawY(label);
        axes.canvas().area(List.copyOf(band), Canvas.BAND);
        axes.canvas().line(line, Canvas.ESTIMATE, 1.8, false);
    }

    private void drawChange(Axes axes) {
        estimates.stream()
                .filter(estimate -> estimate.state() == ToolState.CHANGE)
                .findFirst()
                .ifPresent(told -> {
                    Canvas.Point foot = axes.at(minutes(told), 0);
                    axes.canvas().line(List.of(foot, axes.at(minutes(told), axes.yMost())), Canvas.MUTED, 1, true);
                    boolean early = minutes(told) < axes.xMost() / 2;
                    axes.label(
                            foot.x() + (early ? 4 : -4),
                            foot.y() - 6,
                            "CHANGE",
                            early ? Canvas.Anchor.START : Canvas.Anchor.END);
                });
    }

    private void drawTrend(Canvas canvas, int width, int height, double minutes) {
        List<Estimate> known =
                thinned().stream().filter(estimate -> estimate.trend() > 0).toList();
        double most = known.stream().mapToDouble(Estimate::trend).reduce(1, Math::max);
        Axes axes = new Axes(canvas, 46, 50, width - 14, height - 38, minutes, 1.1 * most);
        axes.drawX("cutting time, min");
        axes.drawY("no millimetres: signal level as a multiple of the first");
        canvas.line(
                known.stream().map(one -> axes.at(minutes(one), one.trend())).toList(), Canvas.ESTIMATE, 1.8, false);
    }

    private List<Estimate> thinned() {
        int every = 1 + estimates.size() / MOST_POINTS;
        return IntStream.range(0, estimates.size())
                .filter(i -> (estimates.size() - 1 - i) % every == 0)
                .mapToObj(estimates::get)
                .toList();
    }

    private DoubleStream highs(Function<Estimate, @Nullable Interval> series) {
        return estimates.stream().map(series).filter(Objects::nonNull).mapToDouble(Interval::high);
    }

    private static double minutes(Estimate estimate) {
        return estimate.cuttingSeconds() / 60;
    }
}
