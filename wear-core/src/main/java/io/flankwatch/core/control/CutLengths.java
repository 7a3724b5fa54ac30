package io.flankwatch.core.control;

/** Foresees the end of a cut from the same cut on the last two parts. Lengths are seconds at the programmed feed. */
final class CutLengths {
    private static final double AGREEING_SHARE = 0.05;
    private static final int MOST_CUTS = 200;

    private final double[] last = new double[MOST_CUTS];
    private final double[] beforeLast = new double[MOST_CUTS];
    private int cut;
    private double length;

    void visitBegins() {
        cutEnds();
        cut = 0;
    }

    void advance(double seconds) {
        length += seconds;
    }

    void cutEnds() {
        if (length > 0 && cut < MOST_CUTS) {
            beforeLast[cut] = last[cut];
            last[cut++] = length;
        }
        length = 0;
    }

    /** NaN until the cut has repeated, and once it has clearly outlasted its forerunners. */
    double secondsLeft() {
        boolean known = cut < MOST_CUTS
                && Math.abs(last[cut] - beforeLast[cut]) < AGREEING_SHARE * last[cut]
                && length < (1 + 2 * AGREEING_SHARE) * last[cut];
        return known ? Math.min(last[cut], beforeLast[cut]) - length : Double.NaN;
    }
}
