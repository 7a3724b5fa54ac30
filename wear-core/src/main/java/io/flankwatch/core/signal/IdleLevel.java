package io.flankwatch.core.signal;

/**
 * One channel's level when nothing is cut, and whether a reading stands out from it. A dynamometer idles near zero,
 * drifts, and may be loaded in either direction. A motor idles well above zero and only rises in a cut.
 */
final class IdleLevel {

    private static final double NOISE_MULTIPLE = 6;

    /** A cut lighter than this share of the one before cannot be told from drift. */
    private static final double LIGHTEST_CUT_SHARE = 0.04;

    /** Heat leaves a dynamometer offset by up to this share of the cut that has just ended. */
    private static final double RESIDUAL_SHARE = 0.1;

    /** A motor's idle load wanders with temperature and lubrication by up to about this share. */
    private static final double MOTOR_WANDER_SHARE = 0.2;

    /** A dynamometer that has not been seen in air is taken to be zeroed to within this. */
    private static final double ZEROED_NEWTONS = 50;

    /** Until a channel's noise has been seen, only a change of this many newtons counts as a cut. */
    private static final double NOISE_NEWTONS = 25;

    private static final double SLOPE_MEMORY = 0.98;
    private static final int MEMORY_FRAMES = 6;
    private static final int NOISE_MEMORY_FRAMES = 40;

    private final boolean force;
    private final boolean newtons;

    /** A feed motor's air-cutting current is linear in its speed. This is the slope, from one air frame to the next. */
    private double slopeProducts;

    private double slopeSquares;
    private double airSpeed = Double.NaN;
    private double mean;
    private double rms;
    private boolean known;
    private int framesInAir;
    private double noiseVariance;
    private int noiseFrames;
    private double lastCut;
    private boolean dipped;
    private boolean mayHoldResidual;

    IdleLevel(String channel) {
        force = channel.startsWith("force_");
        newtons = force && channel.endsWith("_n");
    }

    boolean isForce() {
        return force;
    }

    /** The reading's level above idle. */
    double excess(Reading reading) {
        return reading.level() - idle(reading);
    }

    boolean showsCut(Reading reading) {
        double excess = force && !reading.alternating() ? Math.abs(excess(reading)) : excess(reading);
        if (!known) {
            return newtons && excess > ZEROED_NEWTONS;
        }
        double threshold = Math.max(NOISE_MULTIPLE * Math.sqrt(noiseVariance), LIGHTEST_CUT_SHARE * lastCut);
        if (force && mayHoldResidual) {
            threshold = Math.max(threshold, RESIDUAL_SHARE * lastCut);
        }
        if (!force) {
            threshold = Math.max(threshold, MOTOR_WANDER_SHARE * Math.abs(idle(reading)));
        } else if (noiseFrames < MEMORY_FRAMES) {
            threshold = Math.max(threshold, newtons ? NOISE_NEWTONS : 3 * Math.abs(idle(reading)));
        }
        return excess > threshold;
    }

    /** True if the idle level is next to nothing beside this reading, as when a motor was off. */
    boolean negligibleBeside(Reading reading) {
        return Math.abs(idle(reading)) < 0.1 * Math.abs(reading.level());
    }

    /** Under other conditions, a far lower level may be a lighter cut. */
    void expectAnyLevel() {
        mayHoldResidual = false;
    }

    /** A charge amplifier drifts out of sight too, and is reset before each recording, so the next air replaces its level. */
    void gap() {
        expectAnyLevel();
        framesInAir = force ? 0 : framesInAir;
    }

    void sawAir(Reading reading) {
        mayHoldResidual = false;
        double change = excess(reading);
        if (known && !force && reading.level() < 0.5 * idle(reading)) {
            // Once a cut has confirmed the idle level, a far lower one is a stopped motor or a dropout.
            if (lastCut > 0 || !dipped) {
                dipped = true;
                return;
            }
            framesInAir = 0;
        }
        dipped = false;
        if (framesInAir > 0 && (force || Math.abs(change) < MOTOR_WANDER_SHARE * Math.abs(idle(reading)))) {
            noiseFrames = Math.min(noiseFrames + 1, NOISE_MEMORY_FRAMES);
            noiseVariance += (change * change - noiseVariance) / noiseFrames;
        }
        // The first frames of air replace the old level, which takes out the drift of a charge amplifier.
        framesInAir = Math.min(framesInAir + 1, MEMORY_FRAMES);
        moveTo(reading);
        mean += (reading.mean() - mean) / framesInAir;
        rms += (reading.rms() - rms) / framesInAir;
        known = true;
    }

    /** Learns from a step in the feed speed, and restates the idle level at the new one. */
    private void moveTo(Reading reading) {
        double step = reading.feedSpeed() - airSpeed;
        if (known && Math.abs(step) > 0.02 * airSpeed) {
            slopeProducts =
                    SLOPE_MEMORY * slopeProducts + step * (reading.level() - (reading.alternating() ? rms : mean));
            slopeSquares = SLOPE_MEMORY * slopeSquares + step * step;
        }
        double shift = shift(reading);
        mean += reading.alternating() ? 0 : shift;
        rms += shift;
        airSpeed = reading.feedSpeed();
    }

    private double shift(Reading reading) {
        double shift = slopeProducts / slopeSquares * (reading.feedSpeed() - airSpeed);
        return Double.isFinite(shift) ? shift : 0;
    }

    void sawCut(Reading reading, boolean steady) {
        framesInAir = 0;
        if (steady) {
            lastCut = Math.abs(excess(reading));
            mayHoldResidual = true;
        }
    }

    /** Takes a level that had been mistaken for a cut as the idle level. */
    void adopt(Reading reading) {
        framesInAir = 0;
        known = false;
        lastCut = 0;
        sawAir(reading);
    }

    private double idle(Reading reading) {
        return (reading.alternating() ? rms : mean) + shift(reading);
    }
}
