package io.flankwatch.core.process;

import java.util.Arrays;
import java.util.List;

/** The last seconds of the watched channels, with no gap in them. A place in it counts samples back from the newest. */
final class Trace {
    private static final double SECONDS = 1.5;
    private static final int FEWEST_SAMPLES = 64;
    private static final int MOST_SAMPLES = 1 << 18;
    private static final int FROZEN_SAMPLES = 8;
    private static final double FROZEN_SECONDS = 0.005;
    /** Detectors ask for the moments of long, overlapping runs. Those of each whole block are worked out once. */
    private static final int BLOCK = 64;

    private final List<String> names;
    private final double periodSeconds;
    private final double[][] values;
    private final double[][] blockMeans;
    /** The sum of the squared deviations from the block's mean. */
    private final double[][] blockSquares;

    private final double[] times;
    private final int mask;
    private final int frozenSamples;
    private final long[] changedAt;
    private final long[] frozenAt;
    /** The fewest samples between two changes, which shows a slow signal that is repeated at a faster one's rate. */
    private final long[] finestSamples;

    private long count;
    private int size;

    Trace(List<String> names, double periodSeconds) {
        this.names = names;
        this.periodSeconds = periodSeconds;
        int wanted = (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, SECONDS / periodSeconds));
        int capacity = Integer.highestOneBit(2 * wanted - 1);
        mask = capacity - 1;
        values = new double[names.size()][capacity];
        blockMeans = new double[names.size()][capacity / BLOCK];
        blockSquares = new double[names.size()][capacity / BLOCK];
        times = new double[capacity];
        frozenSamples = Math.max(FROZEN_SAMPLES, samplesIn(FROZEN_SECONDS));
        changedAt = new long[names.size()];
        frozenAt = new long[names.size()];
        finestSamples = new long[names.size()];
        Arrays.fill(frozenAt, -capacity);
        Arrays.fill(finestSamples, Integer.MAX_VALUE);
    }

    void add(double timeSeconds, double[] sample) {
        int before = place(0);
        count++;
        int now = place(0);
        times[now] = timeSeconds;
        for (int c = 0; c < values.length; c++) {
            if (sample[c] != values[c][before]) {
                if (changedAt[c] > 1) {
                    finestSamples[c] = Math.min(finestSamples[c], count - changedAt[c]);
                }
                changedAt[c] = count;
            } else if (count - changedAt[c] >= frozenSamples) {
                frozenAt[c] = count;
            }
            values[c][now] = sample[c];
        }
        size = Math.min(size + 1, mask + 1);
        if (endsBlock(now)) {
            closeBlock(now / BLOCK);
        }
    }

    private static boolean endsBlock(int place) {
        return (place & (BLOCK - 1)) == BLOCK - 1;
    }

    private void closeBlock(int block) {
        for (int c = 0; c < values.length; c++) {
            double[] channel = values[c];
            double sum = 0;
            for (int i = block * BLOCK; i < (block + 1) * BLOCK; i++) {
                sum += channel[i];
            }
            double mean = sum / BLOCK;
            double squares = 0;
            for (int i = block * BLOCK; i < (block + 1) * BLOCK; i++) {
                squares += (channel[i] - mean) * (channel[i] - mean);
            }
            blockMeans[c][block] = mean;
            blockSquares[c][block] = squares;
        }
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    int capacity() {
        return mask + 1;
    }

    int channels() {
        return values.length;
    }

    String name(int channel) {
        return names.get(channel);
    }

    double periodSeconds() {
        return periodSeconds;
    }

    /** At least one. */
    int samplesIn(double seconds) {
        return (int) Math.max(1, Math.min(mask, Math.round(seconds / periodSeconds)));
    }

    double time(int ago) {
        return times[place(ago)];
    }

    double value(int channel, int ago) {
        return values[channel][place(ago)];
    }

    /** Over so many samples, of which the newest is {@code ago}. */
    double mean(int channel, int ago, int samples) {
        double sum = 0;
        for (int left = samples; left > 0; ) {
            int place = place(ago + samples - left);
            boolean whole = left >= BLOCK && endsBlock(place);
            sum += whole ? BLOCK * blockMeans[channel][place / BLOCK] : values[channel][place];
            left -= whole ? BLOCK : 1;
        }
        return sum / samples;
    }

    double variance(int channel, int ago, int samples) {
        double mean = mean(channel, ago, samples);
        double sum = 0;
        for (int left = samples; left > 0; ) {
            int place = place(ago + samples - left);
            boolean whole = left >= BLOCK && endsBlock(place);
            double deviation = (whole ? blockMeans[channel][place / BLOCK] : values[channel][place]) - mean;
            sum += whole ? blockSquares[channel][place / BLOCK] + BLOCK * deviation * deviation : deviation * deviation;
            left -= whole ? BLOCK : 1;
        }
        return sum / Math.max(1, samples - 1);
    }

    /** The share of them that equal the one before. */
    double repeats(int channel, int ago, int samples) {
        int repeats = 0;
        for (int i = ago; i < ago + samples - 1; i++) {
            repeats += value(channel, i) == value(channel, i + 1) ? 1 : 0;
        }
        return (double) repeats / Math.max(1, samples - 1);
    }

    /** Oldest first. */
    double[] copy(int channel, int ago, int samples) {
        double[] copy = new double[samples];
        Arrays.setAll(copy, i -> value(channel, ago + samples - 1 - i));
        return copy;
    }

    /** The time in which the channel is really read anew. */
    double resolutionSeconds(int channel) {
        return (double) finestSamples[channel] * periodSeconds;
    }

    boolean unchangedFor(int channel, int samples) {
        return count - changedAt[channel] >= samples - 1;
    }

    boolean frozeWithin(int channel, int samples) {
        return count - frozenAt[channel] <= samples;
    }

    private int place(int ago) {
        return (int) (count - ago) & mask;
    }
}
