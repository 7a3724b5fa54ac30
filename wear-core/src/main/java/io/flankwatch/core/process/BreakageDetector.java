package io.flankwatch.core.process;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a load that collapses far faster than an exit, or collapses after a spike. The limit lies below the deepest
 * dips that this cut has lately had, so that vibration and an interrupted cut widen it.
 */
final class BreakageDetector {
    /** The load is judged in means over ticks. Fine ones decide soonest, and coarse ones see through noise. */
    static final double FINE_TICK_SECONDS = 0.00025;

    static final double COARSE_TICK_SECONDS = 0.0015;
    /** Level and dips are learnt this late, so that a fault does not widen its own limit. */
    private static final double DELAY_SECONDS = 0.015;

    private static final double LEVEL_SECONDS = 0.02;
    private static final double DIP_MEMORY_SECONDS = 1;

    /** A collapse takes the load from the first of these shares to the second in a tenth of a revolution. */
    private static final double WHOLE = 0.85;

    static final double COLLAPSED = 0.6;
    private static final double FALL_REVOLUTIONS = 0.1;
    private static final double LONGEST_FALL_SECONDS = 0.005;
    /** A shorter dip is a fault of the signal. */
    private static final double CONFIRM_SECONDS = 0.0015;

    private static final double CONFIRM_OFFSET_SECONDS = 0.01;

    private static final double SPIKE_RISE = 0.25;
    private static final double LONGEST_SPIKE_SECONDS = 0.06;
    private static final double SPIKE_TO_COLLAPSE_SECONDS = 0.015;
    private static final double CONFIRM_AFTER_SPIKE_SECONDS = 0.0005;

    private final Trace trace;
    private final AirLevel air;
    private final Cut cut;
    private final int tickSamples;
    private final double tickSeconds;
    private final double[] recent;
    /** In ticks; 0 if the signal is too slow, or the entry too sudden, to tell a fall from an exit. */
    private final int longestFall;

    private final int longestFallAfterSpike;

    private double sum;
    private int samples;
    private long tick;
    private double level;
    private double dip;
    /** The level and the dip, held still during a spike or a collapse. */
    private double reference;

    private double usualDip;
    private long wholeAt;
    private long spikeFrom = Integer.MIN_VALUE;
    private long spikeTo = Integer.MIN_VALUE;
    private boolean afterSpike;
    private int lowTicks;
    private double lowSum;
    private double limit;

    /** Learns from the trace's last {@code settled} samples. */
    BreakageDetector(Trace trace, AirLevel air, Cut cut, double shortestTickSeconds, int settled) {
        this.trace = trace;
        this.air = air;
        this.cut = cut;
        tickSamples = trace.samplesIn(shortestTickSeconds);
        tickSeconds = tickSamples * trace.periodSeconds();
        recent = new double[Math.max(4, ticks(DELAY_SECONDS)) + 2];
        longestFall = cut.resolves() && cut.resolvedBy(tickSeconds) && !cut.interrupted()
                ? ticks(Math.min(LONGEST_FALL_SECONDS, FALL_REVOLUTIONS * cut.revolutionSeconds()))
                : 0;
        longestFallAfterSpike = air.force() && tickSeconds < SPIKE_TO_COLLAPSE_SECONDS
                ? Math.max(2, ticks(Math.min(SPIKE_TO_COLLAPSE_SECONDS, cut.revolutionSeconds() / 3)))
                : 0;
        level = IntStream.range(0, settled).mapToDouble(cut::share).sum() / settled;
        Arrays.fill(recent, level);
        for (int ago = settled - 1; ago >= 0; ago--) {
            gather(ago);
        }
        dip = cut.interrupted() ? 1 : dip;
        reference = level;
        usualDip = dip;
    }

    /** Takes the trace's newest sample. An edge that {@code leaves} the work by itself is back within a revolution. */
    @Nullable
    Alarm next(boolean leaves) {
        if (!gather(0)) {
            return null;
        }
        if (lowTicks == 0 && tick - spikeFrom > ticks(LONGEST_SPIKE_SECONDS)) {
            reference = level;
            usualDip = dip;
        }
        double share = recent(0) / reference;
        if (share > 1 + Math.max(SPIKE_RISE, 3 * usualDip)) {
            spikeFrom = tick - spikeTo > Math.max(2, longestFallAfterSpike) ? tick : spikeFrom;
            spikeTo = tick;
        }
        if (lowTicks == 0) {
            wholeAt = share >= WHOLE ? tick : wholeAt;
            afterSpike = tick - spikeTo <= longestFallAfterSpike && spikeTo - spikeFrom < ticks(LONGEST_SPIKE_SECONDS);
            if (!(share < COLLAPSED && (afterSpike || tick - wholeAt <= longestFall))) {
                return null;
            }
            // In the longest fall, an exit loses a tenth of the load, and vibration twice its dip.
            limit = Math.min(COLLAPSED, WHOLE - FALL_REVOLUTIONS - 2 * Math.max(usualDip, dipJustBefore()));
            lowSum = 0;
        }
        lowSum += Math.max(0, share);
        if (lowSum / ++lowTicks >= limit) {
            lowTicks = 0;
            return null;
        }
        int needed = leaves ? ticks(cut.revolutionSeconds()) : ticksToConfirm();
        if (lowTicks < needed || share >= limit) {
            return null;
        }
        if (!afterSpike && (sensorExplains(share) || offsetExplains(share))) {
            lowTicks = lowTicks > 4 * needed ? 0 : lowTicks;
            return null;
        }
        double onset = trace.time(0) - (double) (tick - (afterSpike ? spikeFrom - 1 : wholeAt)) * tickSeconds;
        return Alarm.of(Alarm.Kind.BREAKAGE, trace.time(0), onset, cut.mainChannel(), Math.max(0, share) - 1);
    }

    boolean suspects() {
        return lowTicks > 0;
    }

    private int ticksToConfirm() {
        // One sample that is off proves nothing, but a spike of several has already shown that something happened.
        return afterSpike
                ? Math.max(spikeTo > spikeFrom ? 1 : 2, ticks(CONFIRM_AFTER_SPIKE_SECONDS))
                : Math.max(2, ticks(air.mayBeOffset() ? CONFIRM_OFFSET_SECONDS : CONFIRM_SECONDS));
    }

    /** The second deepest dip that is too young to have been learnt, which shows a vibration that grows fast. */
    private double dipJustBefore() {
        double lowest = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int ago = (int) Math.min(recent.length, tick - wholeAt); ago < recent.length; ago++) {
            second = Math.min(second, Math.max(lowest, recent(ago)));
            lowest = Math.min(lowest, recent(ago));
        }
        return Double.isFinite(second) ? 1 - second / reference : 0;
    }

    /** Before air has been seen, the load may be a sensor's offset, which an entry ramps through. A collapse lands. */
    private boolean offsetExplains(double share) {
        int fall = (int) (tick - wholeAt) - lowTicks + 1;
        int last = Math.min(recent.length - 1, Math.max(1, lowTicks / 2));
        double pace = (recent(last) / reference - share) / last;
        return !air.seen()
                && (fall > Math.max(1, longestFall / 2)
                        || share < -SPIKE_RISE
                        || pace > (WHOLE - COLLAPSED) / fall / 2);
    }

    /** Whether channels that have gone dead account for the loss. */
    private boolean sensorExplains(double share) {
        int low = Math.max(2, (lowTicks - 1) * tickSamples);
        int before = Math.min(trace.size() - 1, (int) (tick - wholeAt + 1) * tickSamples);
        return share + cut.deadShare(low, before) >= limit;
    }

    /** True when the sample completes a tick. */
    private boolean gather(int ago) {
        sum += cut.share(ago);
        if (++samples < tickSamples) {
            return false;
        }
        recent[(int) (++tick % recent.length)] = sum / samples;
        sum = 0;
        samples = 0;
        double a = recent(recent.length - 1);
        double b = recent(recent.length - 2);
        double c = recent(recent.length - 3);
        double median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
        dip = Math.max(dip * (1 - Math.min(1, tickSeconds / DIP_MEMORY_SECONDS)), Math.min(1, 1 - median / level));
        level += Math.min(0.25, tickSeconds / LEVEL_SECONDS) * (Math.max(0, Math.min(2 * level, median)) - level);
        return true;
    }

    private double recent(int ago) {
        return recent[Math.floorMod(tick - ago, recent.length)];
    }

    private int ticks(double seconds) {
        return (int) Math.max(1, Math.round(seconds / tickSeconds));
    }
}
