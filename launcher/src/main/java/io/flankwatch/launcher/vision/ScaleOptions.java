package io.flankwatch.launcher.vision;

import io.flankwatch.core.BadInputException;
import io.flankwatch.vision.Station;
import io.flankwatch.vision.edge.Point;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The two ways to give a camera's scale. */
final class ScaleOptions {
    @Option(names = "--scale", paramLabel = "UM_PER_PIXEL", description = "The camera's scale. A station keeps it.")
    private @Nullable Double scale;

    @Option(
            names = "--rule",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "X1,Y1,X2,Y2,MM",
            description = "In place of --scale: two marks on a photo of a rule, and their true distance.")
    private double @Nullable [] rule;

    /** In µm a pixel; null if neither was given. */
    @Nullable
    Double given() {
        if (rule == null) {
            return scale == null ? null : Station.requireScale("--scale", scale);
        }
        if (scale != null || rule.length != 5) {
            throw new BadInputException("--rule takes five numbers, X1,Y1,X2,Y2,MM, and stands in place of --scale");
        }
        return Station.scaleOfRule(new Point(rule[0], rule[1]), new Point(rule[2], rule[3]), rule[4]);
    }
}
