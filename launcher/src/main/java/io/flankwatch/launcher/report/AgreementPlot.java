package io.flankwatch.launcher.report;

import io.flankwatch.core.learn.Evaluation;
import io.flankwatch.core.learn.Trial;
import java.util.List;

/** Estimated against measured wear. A perfect method lies on the diagonal. */
record AgreementPlot(Evaluation.MethodResult result) implements Plot {
    @Override
    public void draw(Canvas canvas, int width, int height) {
        List<Trial.Check> checks =
                result.lives().stream().flatMap(life -> life.checks().stream()).toList();
        double most = 1.05
                * checks.stream()
                        .mapToDouble(check -> Math.max(
                                check.reading().wearMm(), check.estimate().value()))
                        .reduce(0.01, Math::max);
        Axes axes = new Axes(canvas, 46, 50, width - 14, height - 38, most, most);
        axes.drawX("measured VB, mm");
        axes.drawY("estimated VB, mm");
        axes.label(axes.right(), 40, "orange: outside the 90% band", Canvas.Anchor.END);
        canvas.line(List.of(axes.at(0, 0), axes.at(most, most)), Canvas.MUTED, 1, true);
        for (Trial.Check check : checks) {
            canvas.dot(
                    axes.at(check.reading().wearMm(), check.estimate().value()),
                    2,
                    check.holds() ? Canvas.ESTIMATE : Canvas.DOUBT);
        }
    }
}
