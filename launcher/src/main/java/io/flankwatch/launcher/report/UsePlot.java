package io.flankwatch.launcher.report;

import io.flankwatch.core.learn.Evaluation;
import io.flankwatch.core.learn.LifeUse;
import java.util.List;

/** A bar for each life up to its limit, filled as far as a method would have used it, with the fixed interval across. */
record UsePlot(Evaluation.MethodResult result, double intervalSeconds) implements Plot {
    private static final int LONGEST_NAME = 18;

    @Override
    public void draw(Canvas canvas, int width, int height) {
        List<Evaluation.LifeResult> lives =
                result.lives().stream().filter(life -> life.use().isPresent()).toList();
        double most = 1.1
                * result.uses().stream()
                        .mapToDouble(use -> Math.max(use.lifeSeconds(), use.changedSeconds()) / 60)
                        .reduce(0.01, Math::max);
        Axes axes = new Axes(canvas, 130, 50, width - 14, height - 38, most, lives.size());
        axes.drawX("cutting time, min");
        axes.label(
                axes.right(),
                40,
                "dark: used · pale: left · red: past the limit · dashed: the fixed interval",
                Canvas.Anchor.END);
        for (int i = 0; i < lives.size(); i++) {
            LifeUse use = lives.get(i).use().orElseThrow();
            Canvas.Point life = axes.at(use.lifeSeconds() / 60, lives.size() - i - 0.5);
            double changed = axes.at(use.changedSeconds() / 60, 0).x();
            double y = life.y();
            canvas.box(
                    axes.left(),
                    y - 7,
                    Math.max(changed, life.x()),
                    y + 7,
                    changed > life.x() ? Canvas.LIMIT : Canvas.BAND);
            canvas.box(axes.left(), y - 7, Math.min(changed, life.x()), y + 7, Canvas.ESTIMATE);
            String name = lives.get(i).life().name();
            axes.label(
                    axes.left() - 6,
                    y + 4,
                    name.length() > LONGEST_NAME ? "…" + name.substring(name.length() - LONGEST_NAME) : name,
                    Canvas.Anchor.END);
            String used = use.overran() ? "overrun" : Summary.number("%.0f%%", 100 * use.used());
            axes.label(Math.max(changed, life.x()) + 5, y + 4, used, Canvas.Anchor.START);
        }
        canvas.line(
                List.of(axes.at(intervalSeconds / 60, 0), axes.at(intervalSeconds / 60, lives.size())),
                Canvas.DOUBT,
                2,
                true);
    }
}
