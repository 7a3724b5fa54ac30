package io.flankwatch.core.process;

/** Learns the sampling period from the time stamps, and notices gaps and a change of rate. */
final class SampleClock {
    private static final int FIRST_STEPS = 4;
    private static final double FIRST_SECONDS = 0.02;
    private static final int CHECK_STEPS = 64;
    private static final double CHECK_SECONDS = 0.5;
    private static final double CHANGED_SHARE = 0.2;
    private static final double GAP_PERIODS = 3;
    /** Time stamps are often rounded to the millisecond. */
    private static final double ROUNDING_SECONDS = 0.0015;

    enum Step {
        LEARNING,
        NEW_RATE,
        REGULAR,
        GAP
    }

    private double periodSeconds = Double.NaN;
    private double lastSeconds = Double.NaN;
    private double spanSeconds;
    private long steps;
    private int gapsInARow;

    double periodSeconds() {
        return periodSeconds;
    }

    Step next(double timeSeconds) {
        double step = timeSeconds - lastSeconds;
        lastSeconds = timeSeconds;
        boolean learning = Double.isNaN(periodSeconds);
        if (!(step >= 0) || step > GAP_PERIODS * periodSeconds + ROUNDING_SECONDS) {
            if (++gapsInARow >= FIRST_STEPS) {
                periodSeconds = Double.NaN;
                spanSeconds = 0;
                steps = 0;
            }
            return Double.isNaN(periodSeconds) ? Step.LEARNING : Step.GAP;
        }
        gapsInARow = 0;
        spanSeconds += step;
        steps++;
        if (steps >= (learning ? FIRST_STEPS : CHECK_STEPS)
                && spanSeconds >= (learning ? FIRST_SECONDS : CHECK_SECONDS)) {
            double mean = spanSeconds / (double) steps;
            spanSeconds = 0;
            steps = 0;
            if (learning || Math.abs(mean - periodSeconds) > CHANGED_SHARE * periodSeconds) {
                periodSeconds = mean;
                return Step.NEW_RATE;
            }
        }
        return learning ? Step.LEARNING : Step.REGULAR;
    }
}
