package io.flankwatch.collector.merge;

/**
 * Lays a source's clock over the collector's. The steps between its time stamps are believed, since a backlog arrives all
 * at once; where they start is not, since the clocks of controls are hours off and get set.
 */
final class SourceClock {
    /** Stamps from different threads of an adapter cross by less than this. A longer step is a clock that was set. */
    private static final double JUMP_SECONDS = 5;

    private static final double WINDOW_SECONDS = 2;

    /** A smaller error is worked off at {@link #SLEW}, so that the sampling rate of a signal stays true. */
    private static final double STEP_SECONDS = 1;

    private static final double SLEW = 0.001;

    private final boolean trusted;
    private double offset = Double.NaN;
    private double assumedOffset = Double.NaN;
    private double lastSource;
    private double lastTime = Double.NEGATIVE_INFINITY;
    private double lastReceived;
    private double skew = Double.NaN;
    private double windowReceived;
    private double windowSource;
    private double leastDelay;
    private double toSlew;
    private boolean setBack;

    /** A trusted clock is only kept from running backwards. */
    SourceClock(boolean trusted) {
        this.trusted = trusted;
    }

    /** Never less than the time before, unless {@link #wasSetBack} says so. */
    double time(double source, double received) {
        double step = source - lastSource;
        if (Double.isNaN(offset) || step < -JUMP_SECONDS) {
            double dated = source + assumedOffset < received ? source + assumedOffset : received;
            anchor(source, Math.max(lastTime, trusted ? source : dated), received);
            assumedOffset = Double.NaN;
        } else if (step > JUMP_SECONDS && trusted) {
            anchor(source, Math.max(lastTime, source), received);
        } else if (step > JUMP_SECONDS && source + offset > received + JUMP_SECONDS) {
            anchor(source, Math.max(lastTime + JUMP_SECONDS, received), received);
        } else if (step > 0 && !trusted) {
            follow(source, received, step);
        }
        lastSource = step < 0 && step >= -JUMP_SECONDS ? Math.max(source, lastTime - offset) : source;
        lastReceived = received;
        skew = source - received;
        lastTime = Math.max(lastTime, source + offset);
        return lastTime;
    }

    private void anchor(double source, double time, double received) {
        offset = time - source;
        toSlew = 0;
        startWindow(source, received);
    }

    /** The least delay in a window is the error of the offset, if the source kept pace with the collector in it. */
    private void follow(double source, double received, double step) {
        double slewed = Math.max(-SLEW * step, Math.min(SLEW * step, toSlew));
        offset += slewed;
        toSlew -= slewed;
        leastDelay = Math.min(leastDelay, received - source - offset);
        double elapsed = received - windowReceived;
        if (Math.abs(elapsed) < WINDOW_SECONDS) {
            return;
        }
        if (Math.abs(source - windowSource - elapsed) < 0.25 * elapsed) {
            toSlew = leastDelay;
            if (Math.abs(leastDelay) > STEP_SECONDS) {
                offset += leastDelay;
                toSlew = 0;
                setBack = source + offset < lastTime;
                lastTime = source + offset;
            }
        }
        startWindow(source, received);
    }

    private void startWindow(double source, double received) {
        windowSource = source;
        windowReceived = received;
        leastDelay = received - source - offset;
    }

    /** True once after the time has been corrected backwards. */
    boolean wasSetBack() {
        boolean was = setBack;
        setBack = false;
        return was;
    }

    /** Dates the first stamp, which may be an old one, by this offset. The first that is given stands. */
    void assume(double offsetSeconds) {
        assumedOffset = Double.isNaN(offset) && Double.isNaN(assumedOffset) ? offsetSeconds : assumedOffset;
    }

    /** The collector's clock minus the source's; NaN until it is known. */
    double offsetSeconds() {
        return Double.isNaN(offset) ? assumedOffset : offset;
    }

    /** The next stamp has nothing to do with the last. */
    void restart() {
        offset = Double.NaN;
    }

    double lastSource() {
        return lastSource;
    }

    /** The time that the source has reached by now; minus infinity if it is trusted and has not said. */
    double now(double received) {
        return Math.max(lastTime + received - lastReceived, trusted ? Double.NEGATIVE_INFINITY : received);
    }

    /** The source's clock minus the collector's; NaN if the source does not count from 1970. */
    double skewSeconds() {
        return lastSource > 1e8 ? skew : Double.NaN;
    }
}
