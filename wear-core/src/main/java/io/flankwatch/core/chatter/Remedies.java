package io.flankwatch.core.chatter;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** What to change when a cut chatters. */
public final class Remedies {
    /** A cut is advised only this far up to the border, since modal values are never exact. */
    public static final double MARGIN = 0.9;

    private static final double VARIATION_SHARE = 0.2;
    private static final double SHORTEST_VARIATION_SECONDS = 1;
    private static final int POCKETS_EACH_WAY = 10;
    /** Only its damping matters: machine tools and their holders have from 2% to 5%. */
    private static final Lobes USUAL = new Lobes(new Mode(1000, 0.035, 1), 1000);
    /** Regenerative chatter leaves from half a wave to a whole one over. The ends say little. */
    private static final double LEAST_FRACTION = 0.58;

    private static final double MOST_FRACTION = 0.98;
    /** With the damping guessed, the speed keeps this far from the cliff. */
    private static final double BLIND_MARGIN_WAVES = 0.1;

    /** A sinusoidal variation of the spindle speed about its mean. */
    public record Variation(double amplitudeShare, double periodSeconds) {}

    /** The depth taken in equal passes. */
    public record Split(int passes, double depthMm) {}

    private Remedies() {}

    /**
     * Without modal values: a speed in the pocket next to this chatter. NaN if the speed is not known. The usual rule,
     * a whole number of the chatter's waves in a revolution, often lands past the pocket's cliff, since chatter lies above
     * the natural frequency. How far above follows from the fraction of a wave that a revolution leaves over.
     */
    public static double pocketRpm(double chatterHz, double rpm) {
        if (!(rpm > 0)) {
            return Double.NaN;
        }
        double fraction = Math.max(LEAST_FRACTION, Math.min(MOST_FRACTION, (60 * chatterHz / rpm) % 1));
        // ε = π + 2·atan(2ζr / (r² − 1)), solved for r near 1.
        double naturalHz =
                chatterHz / Math.sqrt(1 + 2 * USUAL.mode().dampingRatio() / Math.tan(Math.PI * (fraction - 0.5)));
        int waves = (int) Math.ceil(60 * naturalHz / rpm);
        return USUAL.pocket(waves).rpm() * naturalHz / USUAL.mode().naturalHz() * (1 - BLIND_MARGIN_WAVES / waves);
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
     * against those of the next by two whole waves, and it takes at least a second, for the drive's sake.
     */
    public static Variation variation(double chatterHz, double rpm) {
        double revolution = 60 / rpm;
        double revolutions = Math.PI * VARIATION_SHARE * chatterHz * revolution;
        return new Variation(VARIATION_SHARE, Math.max(SHORTEST_VARIATION_SECONDS, revolutions * revolution));
    }
}
