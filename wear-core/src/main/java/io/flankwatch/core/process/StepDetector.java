package io.flankwatch.core.process;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a sudden and lasting step in one channel: chipping, or breakage if it takes much of the force, or a collision if
 * it doubles the load. Sudden means that the residual of an adaptive first-order autoregression on short means passes the
 * limit that its own past sets.
 */
final class StepDetector {
    private static final double LONGEST_BLOCK_SECONDS = 0.005;
    private static final double BLOCK_REVOLUTIONS = 0.1;
    private static final double LASTING_SECONDS = 0.03;
    private static final int FEWEST_BLOCKS = 4;
    private static final double MEMORY_SECONDS = 1;

    private static final double SMALLEST_STEP = 0.15;
    /** The share of the step that must come within two blocks. A ramp of one revolution brings a third at most. */
    private static final double SUDDEN_SHARE = 0.6;

    /** The share of the step by which the level may go on moving before and after it. */
    private static final double DRIFT_SHARE = 0.35;

    private static final double DEVIATIONS = 4;
    private static final double PEAKS = 1.2;
    /** A channel with less of the whole load than this changes by large shares for small reasons. */
    private static final double SMALLEST_COMPONENT = 0.12;

    private final Trace trace;
    private final AirLevel air;
    private final int blockSamples;
    /** The blocks on each side of the one that is asked about. */
    private final int side;

    private final double forgetting;
    private final Channel[] channels;
    private int samples;
    private int blocks;

    /** Learns from the trace's last {@code settled} samples. */
    StepDetector(Trace trace, AirLevel air, Cut cut, int settled) {
        this.trace = trace;
        this.air = air;
        blockSamples = trace.samplesIn(Math.min(LONGEST_BLOCK_SECONDS, BLOCK_REVOLUTIONS * cut.revolutionSeconds()));
        double blockSeconds = blockSamples * trace.periodSeconds();
        side = (int) Math.max(FEWEST_BLOCKS, Math.round(LASTING_SECONDS / blockSeconds));
        forgetting = Math.exp(-blockSeconds / MEMORY_SECONDS);
        channels = IntStream.range(0, trace.channels())
                .filter(channel -> cut.resolves(channel) && !cut.interrupted())
                .mapToObj(Channel::new)
                .toArray(Channel[]::new);
        for (int block = settled / blockSamples - 1; block >= 0; block--) {
            take(block * blockSamples);
        }
    }

    /** The samples that follow a step by the time it is reported. */
    int lastingSamples() {
        return (side - 1) * blockSamples;
    }

    /** Takes the trace's newest sample. */
    @Nullable
    Alarm next() {
        if (++samples < blockSamples) {
            return null;
        }
        samples = 0;
        if (!take(0)) {
            return null;
        }
        double before = 0;
        double after = 0;
        for (Channel channel : channels) {
            before += channel.before * channel.before;
            after += channel.after * channel.after;
        }
        Channel largest = null;
        for (Channel channel : channels) {
            if (Math.abs(channel.before) > SMALLEST_COMPONENT * Math.sqrt(before)
                    && channel.stepped()
                    && (largest == null || Math.abs(channel.step()) > Math.abs(largest.step()))) {
                largest = channel;
            }
        }
        if (largest == null) {
            return null;
        }
        // One step shows in up to three blocks in a row.
        blocks = side;
        double whole = Math.sqrt(after / before) - 1;
        Alarm.Kind kind = whole > 1
                ? Alarm.Kind.COLLISION
                : air.force() && 1 + whole < BreakageDetector.COLLAPSED ? Alarm.Kind.BREAKAGE : Alarm.Kind.CHIPPING;
        return Alarm.of(
                kind,
                trace.time(0),
                trace.time(side * blockSamples),
                trace.name(largest.index),
                kind == Alarm.Kind.CHIPPING ? largest.step() / largest.before : whole);
    }

    /** True once both sides are filled. */
    private boolean take(int ago) {
        blocks = Math.min(blocks + 1, 2 * side + 1);
        for (Channel channel : channels) {
            channel.take(trace.mean(channel.index, ago, blockSamples) - air.zero(channel.index), blocks > 2 * side);
        }
        return blocks > 2 * side;
    }

    private final class Channel {
        private final int index;
        /** Oldest first; the block in question is at {@code side}. */
        private final double[] means = new double[2 * side + 1];

        private double before;
        private double after;
        private double products;
        private double squares;
        private double residualSquares;
        private double weight;
        private double peak;

        Channel(int index) {
            this.index = index;
        }

        void take(double mean, boolean filled) {
            System.arraycopy(means, 1, means, 0, means.length - 1);
            means[means.length - 1] = mean;
            if (!filled) {
                return;
            }
            before = 0;
            after = 0;
            for (int i = 0; i < side; i++) {
                before += means[i] / side;
                after += means[side + 1 + i] / side;
            }
            double residual = residual(side - 2);
            weight = forgetting * weight + 1;
            residualSquares = forgetting * residualSquares + residual * residual;
            peak = Math.max(forgetting * peak, Math.abs(residual));
            products = forgetting * products + (means[side - 1] - before) * (means[side - 2] - before);
            squares = forgetting * squares + Math.pow(means[side - 2] - before, 2);
        }

        /** x(k+1) − φ²·x(k−1), about the mean: two steps ahead, since a step may fall inside block k. */
        private double residual(int k) {
            double phi = squares > 0 ? Math.max(-1, Math.min(1, products / squares)) : 0;
            return means[k + 1] - before - phi * phi * (means[k - 1] - before);
        }

        double step() {
            return after - before;
        }

        /** From the first half of one side to its second. */
        private double drift(int from) {
            int half = side / 2;
            double sum = 0;
            for (int i = 0; i < half; i++) {
                sum += means[from + side - 1 - i] - means[from + i];
            }
            return sum / half;
        }

        /** A motor's phase current has no level to step. */
        private boolean alternates() {
            return before * after < 0
                    || trace.variance(index, (side + 1) * blockSamples, side * blockSamples) > before * before / 4
                    || trace.variance(index, 0, lastingSamples()) > after * after / 4;
        }

        boolean stepped() {
            double scatter = Math.sqrt(residualSquares / weight);
            double limit = Math.max(DEVIATIONS * scatter, PEAKS * peak);
            if (!(Math.abs(step()) > SMALLEST_STEP * Math.abs(before) + scatter * Math.sqrt(2.0 / side))
                    || Math.abs(residual(side)) <= limit
                    || (means[side + 1] - means[side - 1]) / step() < SUDDEN_SHARE
                    || (drift(0) + drift(side + 1)) / step() > DRIFT_SHARE
                    || alternates()
                    || (air.noisy(index) && trace.frozeWithin(index, means.length * blockSamples))) {
                return false;
            }
            double middle = (before + after) / 2;
            for (int i = 0; i < side; i++) {
                if ((means[i] - middle) * step() >= 0 || (means[side + 1 + i] - middle) * step() <= 0) {
                    return false;
                }
            }
            return true;
        }
    }
}
