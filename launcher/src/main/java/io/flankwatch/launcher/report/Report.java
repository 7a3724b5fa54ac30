package io.flankwatch.launcher.report;

import io.flankwatch.core.learn.Accuracy;
import io.flankwatch.core.learn.Evaluation;
import io.flankwatch.core.learn.LifeUse;
import java.math.BigDecimal;
import java.util.stream.Collectors;

/** An evaluation as one HTML file that needs nothing else. */
public final class Report {
    private Report() {}

    public static String html(String name, Evaluation evaluation) {
        Summary summary = new Summary(evaluation);
        Evaluation.MethodResult first = evaluation.methods().get(0);
        StringBuilder body = new StringBuilder("<div class=\"verdict\">");
        summary.verdict().forEach(sentence -> body.append(Html.element("p", sentence)));
        body.append("</div><h2>Accuracy</h2>")
                .append(
                        Html.element(
                                "p",
                                "Each of the " + evaluation.lives().size()
                                        + " lives is estimated as if live, with a profile that"
                                        + " was learnt without it. A reading that the method was given is not scored. Errors"
                                        + " include those of the readings themselves, and the band is for the true wear: noisy readings fall inside it less often."))
                .append(Html.table(summary.accuracy()))
                .append(summary.inapplicable().stream()
                        .map(line -> Html.element("small", line))
                        .collect(Collectors.joining()))
                .append("<div class=\"plots\">");
        for (Evaluation.MethodResult result : evaluation.applicable()) {
            body.append(Html.figure(result.method() + ", sensors only", new AgreementPlot(result), 440, 360));
        }
        body.append("</div>");
        if (!first.uses().isEmpty()) {
            body.append("<h2>Tool life against a fixed interval</h2>")
                    .append(Html.element(
                            "p",
                            "The fixed interval is the shortest of the lives, which no shop knows beforehand. A method's"
                                    + " edge is changed at the end of the cut in which it says CHANGE, at an accepted risk of "
                                    + BigDecimal.valueOf(evaluation.policy().risk())
                                            .movePointRight(2)
                                            .stripTrailingZeros()
                                            .toPlainString()
                                    + "%."))
                    .append(Html.table(summary.uses()))
                    .append(Html.figure(
                            "Each life, and the part of it that " + first.method() + " uses",
                            new UsePlot(first, evaluation.fixedIntervalSeconds()),
                            900,
                            110 + 22 * first.uses().size()));
        }
        body.append(Html.element("h2", "Each life by " + first.method() + ", on sensors only"))
                .append("<div class=\"plots\">");
        for (Evaluation.LifeResult life : first.lives()) {
            LifePlot plot = new LifePlot(evaluation.policy().limitMm());
            life.estimates().forEach(plot::add);
            LifeUse.readings(life.life()).forEach(plot::add);
            String error =
                    Summary.number(", MAE %.3f mm", Accuracy.of(life.checks()).meanErrorMm());
            body.append(Html.figure(life.life().name() + error, plot, 440, 300));
        }
        return Html.page("Evaluation of " + name, body.append("</div>").toString());
    }
}
