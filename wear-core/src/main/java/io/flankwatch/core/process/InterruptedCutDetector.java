package io.flankwatch.core.process;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Finds breakage where the force comes and goes in every revolution, as over a keyway or on a bar that runs out. It
 * holds each moment against the same place one period before, and judges only where the edge was then cutting.
 */
final class InterruptedCutDetector {
    private static final double TICK_SECONDS = 0.0005;
    private static final double HISTORY_SECONDS = 1.5;
    private static final double LEARN_EVERY_SECONDS = 0.2;
    /** A place may come early or late by this share of the period. */
    private static final double JITTER = 0.015;
    /** As a share of the cut's mean load. */
    private static final double CUTTING = 0.5;

    /** As shares of the load one period before. */
    private static final double WHOLE = 0.85;

    private static final double COLLAPSED = 0.6;
    /** An exit takes the whole load in a revolution, and is allowed to be this much faster. */
    private static final double EXIT_MARGIN = 2;

    private static final int CONFIRM_TICKS = 3;

    private final Trace trace;
    private final Cut cut;
    private final int tickSamples;
    private final double tickSeconds;
    private final double[] loads;

    private double sum;
    private int samples;
    private long tick;
    private long learnAt;
    private int period;
    /** The deepest that the load has lately been below that of the period before. */
    private double usualDip;

    private long wholeAt;
    private int lowTicks;
    private double limit;

    /** Learns from the trace's last {@code known} samples. */
    InterruptedCutDetector(Trace trace, Cut cut, int known) {
        this.trace = trace;
        this.cut = cut;
        tickSamples = trace.samplesIn(TICK_SECONDS);
        tickSeconds = tickSamples * trace.periodSeconds();
        loads = new double[ticks(HISTORY_SECONDS) + 2 * CONFIRM_TICKS];
        for (int ago = known - 1; ago >= 0; ago--) {
            gather(ago);
        }
    }

    /** 0 if the load has no rhythm. */
    double periodSeconds() {
        return period * tickSeconds;
    }

    /** Takes the trace's newest sample. Chatter hides the rhythm. */
    @Nullable
    Alarm next(boolean chattering) {
        if (!gather(0) || chattering) {
            return null;
        }
        if (tick >= learnAt && (lowTicks == 0 || tick > learnAt + period)) {
            learn();
        }
        double share = period == 0 ? Double.NaN : share(0);
        if (Double.isNaN(share)) {
            return null;
        }
        if (lowTicks == 0) {
            double exit = EXIT_MARGIN * (double) (tick - wholeAt) * tickSeconds / cut.revolutionSeconds();
            limit = Math.min(COLLAPSED, WHOLE - exit - 2 * usualDip);
            wholeAt = load(0) >= WHOLE * before(0).getAverage() ? tick : wholeAt;
        }
        lowTicks = Math.max(0, share) < limit ? lowTicks + 1 : 0;
        if (lowTicks < CONFIRM_TICKS) {
            return null;
        }
        int before = (int) (tick - wholeAt) * tickSamples;
        if (share + cut.deadShare((CONFIRM_TICKS - 1) * tickSamples, before) >= limit) {
            lowTicks = 0;
            return null;
        }
        double onset = trace.time(0) - before * trace.periodSeconds();
        return Alarm.of(Alarm.Kind.BREAKAGE, trace.time(0), onset, cut.mainChannel(), Math.max(0, share) - 1);
    }

    private void learn() {
        learnAt = tick + ticks(LEARN_EVERY_SECONDS);
        double[] history = new double[(int) Math.min(tick, loads.length)];
        Arrays.setAll(history, this::load);
        period = cut.resolves() && cut.resolvedBy(tickSeconds) ? Rhythm.period(history) : 0;
        usualDip = 0;
        lowTicks = 0;
        // Two periods show the scatter, and leave out the entry, in which each is higher than the one before.
        int oldest = Math.min(history.length - period - jitter() - 2, Math.max(2 * period, history.length / 2));
        for (int ago = CONFIRM_TICKS; period > 0 && ago < oldest; ago++) {
            double share = Math.max(share(ago), share(ago + 1));
            usualDip = 1 - share > usualDip ? 1 - share : usualDip;
        }
    }

    /** Of the lowest load near this place one period before. NaN if the edge was not cutting there. */
    private double share(int ago) {
        double lowest = before(ago).getMin();
        return lowest > CUTTING ? load(ago) / lowest : Double.NaN;
    }

    private DoubleSummaryStatistics before(int ago) {
        DoubleSummaryStatistics near = new DoubleSummaryStatistics();
        for (int shift = -jitter(); shift <= jitter(); shift++) {
            near.accept(load(ago + period + shift));
        }
        return near;
    }

    private int jitter() {
        return 1 + (int) (JITTER * period);
    }

    /** True when the sample completes a tick. */
    private boolean gather(int ago) {
        sum += cut.share(ago);
        if (++samples < tickSamples) {
            return false;
        }
        loads[(int) (++tick % loads.length)] = sum / samples;
        sum = 0;
        samples = 0;
        return true;
    }

    private double load(int ago) {
        return loads[Math.floorMod(tick - ago, loads.length)];
    }

    private int ticks(double seconds) {
        return (int) Math.max(1, Math.round(seconds / tickSeconds));
    }
}
