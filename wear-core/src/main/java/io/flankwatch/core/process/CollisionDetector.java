package io.flankwatch.core.process;

import org.jspecify.annotations.Nullable;

/**
 * Finds a load beyond anything that the machine has been cutting with, in air as in a cut: above a limit that was set,
 * or rising far above the heaviest cut so far faster than any chip builds up.
 */
final class CollisionDetector {
    private static final int CUTS_TO_LEARN = 3;
    private static final double OVERLOAD = 2.5;
    private static final double RISE_REVOLUTIONS = 0.2;
    /** Longer than the spike of a breaking edge, or of interference. */
    private static final double CONFIRM_SECONDS = 0.005;

    private static final int FEWEST_SAMPLES = 3;

    private final double setLimit;
    private double heaviest;
    private double shortestRevolutionSeconds = Double.POSITIVE_INFINITY;
    private int cuts;
    private double usualAtSeconds = Double.NaN;
    private double overSinceSeconds;
    private int overSamples;
    private boolean reported;

    /** The limit is in the channels' unit, or NaN. */
    CollisionDetector(double setLimit) {
        this.setLimit = setLimit;
    }

    void sawCut(double size, Cut cut, boolean isNew) {
        if (!reported) {
            heaviest = Math.max(heaviest, size);
            shortestRevolutionSeconds = Math.min(shortestRevolutionSeconds, cut.revolutionSeconds());
            cuts = Math.min(CUTS_TO_LEARN, cuts + (isNew ? 1 : 0));
        }
    }

    boolean reported() {
        return reported;
    }

    void gap() {
        usualAtSeconds = Double.NaN;
        overSamples = 0;
    }

    /** Takes the trace's newest sample. */
    @Nullable
    Alarm next(Trace trace, AirLevel air) {
        double squares = 0;
        int main = 0;
        double largest = 0;
        for (int c = 0; c < trace.channels(); c++) {
            double load = Math.abs(trace.value(c, 0) - air.zero(c));
            squares += load * load;
            main = load > largest ? c : main;
            largest = Math.max(largest, load);
        }
        double size = Math.sqrt(squares);
        double now = trace.time(0);
        if (size < 1.25 * heaviest || (heaviest == 0 && size < setLimit / 2)) {
            usualAtSeconds = now;
            reported &= !(size < 0.8 * setLimit || Double.isNaN(setLimit));
        }
        boolean sudden = overSamples > 0 || now - usualAtSeconds < RISE_REVOLUTIONS * shortestRevolutionSeconds;
        if (reported || !(size > setLimit || (cuts == CUTS_TO_LEARN && sudden && size > OVERLOAD * heaviest))) {
            overSamples = 0;
            return null;
        }
        overSinceSeconds = overSamples++ == 0 ? now : overSinceSeconds;
        if (overSamples < FEWEST_SAMPLES || now - overSinceSeconds < CONFIRM_SECONDS) {
            return null;
        }
        reported = true;
        double share = size > setLimit ? Double.NaN : size / heaviest - 1;
        return Alarm.of(Alarm.Kind.COLLISION, now, overSinceSeconds, trace.name(main), share);
    }
}
