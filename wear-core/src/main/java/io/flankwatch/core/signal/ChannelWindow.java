package io.flankwatch.core.signal;

import java.util.Arrays;
import java.util.Optional;

/** Reduces one channel's samples in a frame to a {@link Reading}. */
final class ChannelWindow {

    /** No sensor reports such magnitudes in any usual unit; damaged floating-point data does. */
    private static final double LARGEST = 1e9;

    private static final double SMALLEST = 1e-20;

    /** The share of bad samples that spoils a frame. */
    private static final double BAD_SHARE = 0.1;

    /** Fewer samples than this cannot show an alternation or a spike. */
    private static final int WAVEFORM_SAMPLES = 8;

    /** A spike lies this many times the width of the middle 80% of the samples away from them. */
    private static final double SPIKE_WIDTHS = 30;

    /** Bounds the memory if a source's clock stalls: half a second at 2 MHz. */
    private static final int MOST_SAMPLES = 1 << 20;

    private final FlatRuns runs = new FlatRuns();
    private final boolean sensor;
    private double[] samples = new double[16];
    private int count;
    private int absurd;
    private int saturated;
    private int stuck;
    private boolean alternating;

    /** Only a sensor can stick or clip. What a control computes may well stay the same. */
    ChannelWindow(boolean sensor) {
        this.sensor = sensor;
    }

    void add(double value) {
        if (Double.isNaN(value) || count == MOST_SAMPLES) {
            return;
        }
        double size = Math.abs(value);
        if (size > LARGEST || (size < SMALLEST && size > 0)) {
            absurd++;
            return;
        }
        Quality quality = sensor ? runs.judge(value) : Quality.GOOD;
        saturated += quality == Quality.SATURATED ? 1 : 0;
        stuck += quality == Quality.STUCK ? 1 : 0;
        if (count == samples.length) {
            samples = Arrays.copyOf(samples, 2 * count);
        }
        samples[count++] = value;
    }

    /** With a sampling period that is not NaN, an alternating signal is taken as a motor's phase current. */
    Reading close(boolean gapFollows, double periodSeconds) {
        Reading reading = reduce(periodSeconds);
        count = 0;
        absurd = 0;
        saturated = 0;
        stuck = 0;
        if (gapFollows) {
            runs.forgetRange();
        }
        return reading;
    }

    private Reading reduce(double periodSeconds) {
        double tolerated = BAD_SHARE * (count + absurd);
        if (absurd > tolerated) {
            return Reading.none(Quality.ABSURD);
        }
        if (count == 0) {
            return Reading.none(Quality.MISSING);
        }
        Moments moments = moments(0, count);
        Optional<Alternation> cycles = Optional.empty();
        if (count >= WAVEFORM_SAMPLES) {
            if (periodSeconds > 0) {
                cycles = Alternation.of(samples, count, periodSeconds, moments.mean(), Math.sqrt(moments.variance()));
            }
            // One sample alone can lie no further than √(n − 1) deviations from the mean.
            double suspicious = Math.min(5, 0.9 * Math.sqrt(count - 1.0));
            if (moments.reach() > suspicious * Math.sqrt(moments.variance())) {
                moments = withoutSpikes();
            }
            // The share of the power that is direct. The two thresholds keep a mixed signal from flipping.
            double directShare = moments.mean() * moments.mean() / moments.meanSquare();
            alternating = directShare < (alternating ? 0.5 : 0.15);
        }
        Quality quality = saturated > tolerated ? Quality.SATURATED : stuck > count / 2 ? Quality.STUCK : Quality.GOOD;
        Alternation found =
                cycles.filter(any -> alternating).orElse(new Alternation(Double.NaN, Math.sqrt(moments.meanSquare())));
        return new Reading(moments.mean(), found.rms(), alternating, quality, found.hertz(), Double.NaN);
    }

    private Moments withoutSpikes() {
        Arrays.sort(samples, 0, count);
        int tail = Math.max(1, count / 10);
        double low = samples[tail];
        double high = samples[count - 1 - tail];
        // A flat middle has no width; pulses on a flat zero, as in an interrupted cut, are no spikes.
        double reach = SPIKE_WIDTHS * Math.max(high - low, 0.1 * Math.abs(high));
        int from = 0;
        int to = count;
        while (reach > 0 && samples[from] < low - reach) {
            from++;
        }
        while (reach > 0 && samples[to - 1] > high + reach) {
            to--;
        }
        // Many such samples are a real event, such as the edge entering at the end of the frame.
        return count - (to - from) > Math.max(1, count / 50) ? moments(0, count) : moments(from, to);
    }

    private Moments moments(int from, int to) {
        double sum = 0;
        double squares = 0;
        double min = samples[from];
        double max = min;
        for (int i = from; i < to; i++) {
            double value = samples[i];
            sum += value;
            squares += value * value;
            min = value < min ? value : min;
            max = value > max ? value : max;
        }
        double mean = sum / (to - from);
        return new Moments(mean, squares / (to - from), Math.max(max - mean, mean - min));
    }

    private record Moments(double mean, double meanSquare, double reach) {
        double variance() {
            return Math.max(0, meanSquare - mean * mean);
        }
    }
}
