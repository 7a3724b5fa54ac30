package io.flankwatch.launcher.report;

import io.flankwatch.core.learn.Accuracy;
import io.flankwatch.core.learn.Evaluation;
import io.flankwatch.core.learn.LifeUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** An evaluation in tables and sentences, for the terminal and the report alike. */
public final class Summary {
    private final Evaluation evaluation;

    public Summary(Evaluation evaluation) {
        this.evaluation = evaluation;
    }

    public String text() {
        List<List<String>> uses = uses();
        return aligned(accuracy())
                + inapplicable().stream().map(line -> "\n" + line).collect(Collectors.joining())
                + (inapplicable().isEmpty() ? "" : "\n") + (uses.size() > 1 ? "\n" + aligned(uses) : "") + "\n"
                + String.join("\n", verdict()) + "\n";
    }

    /** The methods that gave no millimetres, each with its reason. */
    List<String> inapplicable() {
        return evaluation.methods().stream()
                .filter(result -> !result.applies())
                .map(result -> result.method() + " gave no estimate. " + result.usualNote())
                .toList();
    }

    /** The first row holds the headings. */
    List<List<String>> accuracy() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("method", "given", "readings", "MAE mm", "RMSE mm", "in 90% band", "band mm"));
        evaluation.applicable().forEach(result -> rows.add(row(result.method(), "sensors only", result.sensorsOnly())));
        evaluation
                .applicable()
                .forEach(result -> rows.add(row(result.method(), "every 3rd reading", result.recalibrated())));
        return rows;
    }

    private static List<String> row(String method, String given, Accuracy accuracy) {
        return List.of(
                method,
                given,
                String.valueOf(accuracy.readings()),
                number("%.4f", accuracy.meanErrorMm()),
                number("%.4f", accuracy.rmsErrorMm()),
                number("%.0f%%", 100 * accuracy.coverage()),
                number("%.3f", accuracy.meanWidthMm()));
    }

    /** The first row holds the headings, and is the only one if no life reached the limit. */
    List<List<String>> uses() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("change by", "given", "lives", "life used", "overruns", "cutting per edge"));
        double interval = evaluation.fixedIntervalSeconds();
        if (!Double.isNaN(interval)) {
            List<LifeUse> fixed = evaluation.methods().get(0).uses().stream()
                    .map(use -> new LifeUse(use.lifeSeconds(), interval, false))
                    .toList();
            rows.add(row("fixed interval", "the shortest life", fixed));
            evaluation.applicable().forEach(result -> rows.add(row(result.method(), "sensors only", result.uses())));
        }
        return rows;
    }

    private static List<String> row(String rule, String given, List<LifeUse> uses) {
        return List.of(
                rule,
                given,
                String.valueOf(uses.size()),
                number(
                        "%.0f%%",
                        100 * uses.stream().mapToDouble(LifeUse::used).average().orElse(Double.NaN)),
                String.valueOf(uses.stream().filter(LifeUse::overran).count()),
                number("%.1f min", secondsPerEdge(uses) / 60));
    }

    /** Cutting past the limit earns nothing. */
    private static double secondsPerEdge(List<LifeUse> uses) {
        return uses.stream()
                .mapToDouble(use -> use.used() * use.lifeSeconds())
                .average()
                .orElse(Double.NaN);
    }

    List<String> verdict() {
        double interval = evaluation.fixedIntervalSeconds();
        String limit = evaluation.policy().limitMm() + " mm";
        if (Double.isNaN(interval)) {
            return List.of("No life wears from below the limit of " + limit + " to above it, so the gain in life is not"
                    + " known. Set the limit with --limit.");
        }
        Evaluation.MethodResult first = evaluation.methods().get(0);
        double gain = secondsPerEdge(first.uses()) / interval - 1;
        List<String> sentences = new ArrayList<>();
        sentences.add(String.format(
                Locale.ROOT,
                "Changing when %s says so gives %.0f%% %s cutting per edge than the best fixed interval, %.1f min.",
                first.method(),
                100 * Math.abs(gain),
                gain < 0 ? "less" : "more",
                interval / 60));
        sentences.add(first.uses().stream().filter(LifeUse::overran).count() + " of "
                + first.uses().size() + " edges would have run more than a tenth over the limit of " + limit + ".");
        if (!evaluation.oneJob()) {
            sentences.add("These lives ran under different conditions. A shop would set an interval for each job, so"
                    + " the gain is overstated: evaluate one job at a time.");
        }
        return sentences;
    }

    static String number(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }

    /** Two columns of words, and then numbers. */
    private static String aligned(List<List<String>> rows) {
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            for (int c = 0; c < row.size(); c++) {
                int column = c;
                int width = rows.stream()
                        .mapToInt(other -> other.get(column).length())
                        .max()
                        .orElse(0);
                String padding = " ".repeat(width - row.get(c).length());
                text.append(c == 0 ? "" : "  ").append(c < 2 ? row.get(c) + padding : padding + row.get(c));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
