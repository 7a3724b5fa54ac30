package io.flankwatch.files.table;

/** Puts rows on one clock, in a file whose segments may each begin at zero or have no times at all. */
class Segments implements Dialect {

    private final boolean counted;
    private double periodSeconds;
    private double firstSeconds;
    private double suggestedShift;
    private double shift;
    private double lastSeconds = Double.NaN;
    private boolean fresh;
    private long row = -1;

    Segments(boolean counted, double periodSeconds) {
        this.counted = counted;
        this.periodSeconds = periodSeconds;
    }

    /**
     * @param first the time of the first row, where rows are counted
     * @param period NaN keeps the one before
     * @param sinceFirstSegment by the header's clock, or NaN
     */
    final void begin(double first, double period, double sinceFirstSegment) {
        firstSeconds = Double.isFinite(first) ? first : 0;
        periodSeconds = period > 0 && Double.isFinite(period) ? period : periodSeconds;
        suggestedShift = sinceFirstSegment;
        fresh = true;
        row = -1;
    }

    @Override
    public final boolean countsRows() {
        return counted;
    }

    @Override
    public final void nextRow() {
        row++;
    }

    @Override
    public final double seconds(double stated) {
        double own = counted ? firstSeconds + row * periodSeconds : stated;
        if (fresh && own + shift <= lastSeconds) {
            double following = lastSeconds + (periodSeconds > 0 ? periodSeconds : 0) - own;
            shift = suggestedShift > following ? suggestedShift : following;
        }
        fresh = false;
        lastSeconds = counted || shift != 0 ? Math.rint(1e9 * (own + shift)) / 1e9 : own;
        return lastSeconds;
    }
}
