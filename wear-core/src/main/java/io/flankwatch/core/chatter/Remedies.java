package io.flankwatch.core.chatter;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** What to change when a cut chatters. */
public final class Remedies {
    /** A cut is advised only this far up to the border, since modal values are never exact. */
    public static final double MARGIN = 0.9;

    private static final double VARIATION_SHARE = 0.2;
    private static final int POCKETS_EACH_WAY = 10;

    /** A sinusoidal variation of the spindle speed about its mean. */
    public record Variation(double amplitudeShare, double periodSeconds) {}

    /** The depth taken in equal passes. */
    public record Split(int passes, double depthMm) {}

    private Remedies() {}

    /**
     * Without modal values: the next lower speed at which a revolution holds a whole number of waves, so that the edge
     * follows the marks that it left. NaN if the speed is not known.
     */
    public static double pocketRpm(double chatterHz, double rpm) {
        return rpm > 0 ? 60 * chatterHz / Math.max(1, Math.ceil(60 * chatterHz / rpm)) : Double.NaN;
    }

    /** The pocket nearest to this speed, within the range, in which the depth is stable with the margin. */
    public static Optional<Lobes.Limit> stableSpeed(
            Lobes lobes, double rpm, double depthMm, double lowestRpm, double highestRpm) {
        int own = (int) Math.ceil(60 * lobes.mode().naturalHz() / rpm);
        return IntStream.rangeClosed(Math.max(1, own - POCKETS_EACH_WAY), own + POCKETS_EACH_WAY)
                .mapToObj(lobes::pocket)
                .map(pocket ->
                        lobes.at(Math.max(lowestRpm, Math.min(highestRpm, onGentleSide(lobes, pocket, depthMm)))))
                .filter(limit -> depthMm <= MARGIN * limit.depthMm())
                .min(Comparator.comparingDouble(limit -> Math.abs(limit.rpm() - rpm)));
    }

    /** A pocket ends in a cliff just above its top, so the speed is set a little below, as far as the depth allows. */
    private static double onGentleSide(Lobes lobes, Lobes.Limit top, double depthMm) {
        double spacing =
                top.rpm() * Math.min(0.5, top.rpm() / (60 * lobes.mode().naturalHz()));
        double lower = top.rpm() - 0.05 * spacing;
        return depthMm <= MARGIN * lobes.at(lower).depthMm() ? lower : top.rpm();
    }

    public static Split split(Lobes lobes, double rpm, double depthMm) {
        int passes =
                (int) Math.max(1, Math.ceil(depthMm / (MARGIN * lobes.at(rpm).depthMm())));
        return new Split(passes, depthMm / passes);
    }

    /**
     * A starting point, for there is no theory of the best one. At its steepest it shifts the waves of one revolution
     * against those of the next by two whole waves, and it takes at least five revolutions, for the drive's sake.
     */
    public static Variation variation(double chatterHz, double rpm) {
        double revolution = 60 / rpm;
        double revolutions = Math.PI * VARIATION_SHARE * chatterHz * revolution;
        return new Variation(VARIATION_SHARE, Math.max(5, revolutions) * revolution);
    }
}
