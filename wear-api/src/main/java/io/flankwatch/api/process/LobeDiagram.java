package io.flankwatch.api.process;

import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Remedies;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The border of stability over a range of speeds, and where a station cuts.
 *
 * @param station whose modal values these are; empty for the machine's
 * @param alwaysStableMm no speed chatters at a smaller depth
 */
record LobeDiagram(String station, double alwaysStableMm, List<BorderPoint> border, List<WorkingPoint> points) {
    private static final int POINTS_PER_LOBE = 40;
    private static final int FEWEST_POINTS = 400;
    private static final int MOST_POINTS = 4000;
    /** A larger change of speed would leave the insert's range of cutting speeds. */
    private static final double SPEED_SHARE = 0.3;

    enum PointKind {
        /** The station's latest cut that did not chatter. */
        CALM,
        /** Its latest cut that did. */
        CHATTERED,
        ASKED
    }

    record BorderPoint(double rpm, double depthMm, double chatterHz) {}

    /** {@code stable} is null if the depth is not known, and {@code remedies} unless it is false. */
    record WorkingPoint(
            PointKind kind,
            @Nullable Instant at,
            double rpm,
            @Nullable Double depthMm,
            double limitMm,
            @Nullable Boolean stable,
            @Nullable ChatterRemedies remedies) {}

    /** {@code stableRpm} is null if no speed nearby bears this depth. */
    record ChatterRemedies(
            @Nullable Double stableRpm,
            int passes,
            double passDepthMm,
            double variationPercent,
            double variationPeriodSeconds) {}

    static List<BorderPoint> border(Lobes lobes, double fromRpm, double toRpm) {
        double count = 60 * lobes.mode().naturalHz() * (1 / fromRpm - 1 / toRpm);
        int steps = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, POINTS_PER_LOBE * count));
        // Lobes are equally wide in the time of a revolution, not in speed.
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> lobes.at(steps / ((steps - i) / fromRpm + i / toRpm)))
                .map(limit -> new BorderPoint(limit.rpm(), limit.depthMm(), limit.chatterHz()))
                .toList();
    }

    static WorkingPoint point(Lobes lobes, PointKind kind, @Nullable Instant at, double rpm, @Nullable Double depthMm) {
        Lobes.Limit limit = lobes.at(rpm);
        if (depthMm == null || depthMm <= limit.depthMm()) {
            return new WorkingPoint(kind, at, rpm, depthMm, limit.depthMm(), depthMm == null ? null : true, null);
        }
        Remedies.Split split = Remedies.split(lobes, rpm, depthMm);
        Remedies.Variation variation = Remedies.variation(limit.chatterHz(), rpm);
        ChatterRemedies remedies = new ChatterRemedies(
                Remedies.stableSpeed(lobes, rpm, depthMm, (1 - SPEED_SHARE) * rpm, (1 + SPEED_SHARE) * rpm)
                        .map(Lobes.Limit::rpm)
                        .orElse(null),
                split.passes(),
                split.depthMm(),
                100 * variation.amplitudeShare(),
                variation.periodSeconds());
        return new WorkingPoint(kind, at, rpm, depthMm, limit.depthMm(), false, remedies);
    }
}
