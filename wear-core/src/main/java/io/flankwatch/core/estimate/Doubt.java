package io.flankwatch.core.estimate;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;

/** Decides whether to believe a reading. A wild one is set aside until the next, which may confirm it. */
public final class Doubt {

    private static final double WILD_SIGMAS = 5;
    private static final double AGREEING_SIGMAS = 3;

    public enum Ruling {
        PLAUSIBLE,
        WILD,
        /** Wild, like the one before it: the estimate is what is wrong. */
        CONFIRMED
    }

    /** How far the last reading lay from the estimate, if it was set aside; otherwise NaN. */
    private double doubtedErrorMm = Double.NaN;

    public Ruling judge(double errorMm, double estimateVariance, double readingVariance) {
        double earlier = doubtedErrorMm;
        doubtedErrorMm = Double.NaN;
        if (Math.abs(errorMm) <= WILD_SIGMAS * Math.sqrt(estimateVariance + readingVariance)) {
            return Ruling.PLAUSIBLE;
        }
        // An estimate that is wrong goes on straying between the two readings, so their errors need only be alike.
        double allowed =
                AGREEING_SIGMAS * Math.sqrt(2 * readingVariance) + 0.5 * Math.max(Math.abs(earlier), Math.abs(errorMm));
        if (errorMm * earlier > 0 && Math.abs(errorMm - earlier) <= allowed) {
            return Ruling.CONFIRMED;
        }
        doubtedErrorMm = errorMm;
        return Ruling.WILD;
    }

    public String note() {
        return Double.isNaN(doubtedErrorMm)
                ? ""
                : "The last measurement is far from the estimate; a second one decides.";
    }

    public void save(StateWriter out) {
        out.putDouble(doubtedErrorMm);
    }

    public void restore(StateReader in) {
        doubtedErrorMm = in.getDouble();
    }
}
