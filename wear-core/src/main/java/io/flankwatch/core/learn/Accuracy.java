package io.flankwatch.core.learn;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How estimates compare with readings that they did not see. The means are NaN if there were none.
 *
 * @param coverage the share of the readings inside the 90% interval
 */
public record Accuracy(int readings, double meanErrorMm, double rmsErrorMm, double coverage, double meanWidthMm) {

    public static Accuracy of(List<Trial.Check> checks) {
        return new Accuracy(
                checks.size(),
                mean(checks, check -> Math.abs(check.errorMm())),
                Math.sqrt(mean(checks, check -> check.errorMm() * check.errorMm())),
                mean(checks, check -> check.holds() ? 1 : 0),
                mean(checks, check -> check.estimate().high() - check.estimate().low()));
    }

    private static double mean(List<Trial.Check> checks, ToDoubleFunction<Trial.Check> value) {
        return checks.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
