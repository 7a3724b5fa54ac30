package io.flankwatch.core.process;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each channel's level and noise when nothing is cut, and whether a level stands out from them. */
final class AirLevel {
    /** A dynamometer that has not been seen in air is taken to be zeroed to within this. */
    private static final double ZEROED_NEWTONS = 50;
    /** Less is rubbing, coolant or a chip on the tool, unless the sensor is so fine that it is many times its noise. */
    private static final double LIGHTEST_CUT_NEWTONS = 20;

    private static final double MANY_TIMES = 50;
    private static final double MOST_REPEATS = 0.5;

    private static final double MOTOR_WANDER_SHARE = 0.2;
    private static final int MEMORY_LOOKS = 200;
    /** A mean over this many samples is far steadier than they are. */
    private static final int MANY_SAMPLES = 32;
    /** Cutting has at least this many times the variance of air. */
    private static final double ROUGHER = 9;
    /** A cut's scatter, as a share of its force. */
    private static final double SMOOTHEST_CUT = 0.01;

    private final boolean force;
    private final boolean[] newtons;
    private final double[] zero;
    private final double[] variance;
    /** The share of samples that equal the one before. */
    private final double[] repeats;
    /** The level at the start, while it is taken for a cut but may prove to be a sensor's offset. */
    private double @Nullable [] doubted;

    private boolean started;
    private boolean seen;
    private int zeroLooks;
    private int noiseLooks;

    AirLevel(List<String> channels, boolean force) {
        this.force = force;
        zero = new double[channels.size()];
        variance = new double[channels.size()];
        repeats = new double[channels.size()];
        Arrays.fill(repeats, 1);
        newtons = new boolean[channels.size()];
        for (int c = 0; c < newtons.length; c++) {
            newtons[c] = force && channels.get(c).endsWith("_n");
        }
    }

    /** False for a motor's signals. */
    boolean force() {
        return force;
    }

    boolean seen() {
        return seen;
    }

    double zero(int channel) {
        return zero[channel];
    }

    /** Whether the sensor's noise is well above its resolution, so that one value repeated cannot be a measurement. */
    boolean noisy(int channel) {
        return repeats[channel] < MOST_REPEATS;
    }

    /** True while the level at the start is taken for a cut, although it is smoother than cuts are. */
    boolean mayBeOffset() {
        return doubted != null && Math.sqrt(DoubleStream.of(variance).sum()) < SMOOTHEST_CUT * Cut.size(doubted);
    }

    /** Decides at the first look whether the samples begin in air. */
    void start(Trace trace, int samples) {
        if (started) {
            return;
        }
        started = true;
        learn(trace, 0, samples);
        if (force && Cut.size(zero) > ZEROED_NEWTONS) {
            doubted = zero.clone();
            Arrays.fill(zero, 0);
            seen = false;
        }
    }

    /** The next looks replace the level, which takes out the drift of a charge amplifier. */
    void forget() {
        zeroLooks = 0;
    }

    void learn(Trace trace, int ago, int samples) {
        noiseLooks = seen ? Math.min(noiseLooks + 1, MEMORY_LOOKS) : 1;
        zeroLooks = seen ? Math.min(zeroLooks + 1, MEMORY_LOOKS) : 1;
        for (int c = 0; c < zero.length; c++) {
            zero[c] += (trace.mean(c, ago, samples) - zero[c]) / zeroLooks;
            variance[c] += (trace.variance(c, ago, samples) - variance[c]) / noiseLooks;
            repeats[c] += (trace.repeats(c, ago, samples) - repeats[c]) / noiseLooks;
        }
        seen = true;
        doubted = null;
    }

    /** Each channel's mean above air. A motor's load only rises in a cut. */
    double[] load(Trace trace, int ago, int samples) {
        double[] load = new double[zero.length];
        for (int c = 0; c < load.length; c++) {
            double excess = trace.mean(c, ago, samples) - zero[c];
            load[c] = force || excess * zero[c] >= 0 ? excess : 0;
        }
        return load;
    }

    boolean showsCut(double[] load, int samples, double smallest) {
        if (Cut.size(load) < smallest) {
            return false;
        }
        for (int c = 0; c < load.length; c++) {
            double noise = seen ? (samples < MANY_SAMPLES ? 6 : 3) * Math.sqrt(variance[c]) : 0;
            double fine = seen && noisy(c) ? MANY_TIMES * Math.sqrt(variance[c]) : LIGHTEST_CUT_NEWTONS;
            double floor = newtons[c]
                    ? Math.min(LIGHTEST_CUT_NEWTONS, fine)
                    : force ? 0 : MOTOR_WANDER_SHARE * Math.abs(zero[c]);
            if (Math.abs(load[c]) > Math.max(noise, floor)) {
                return true;
            }
        }
        return false;
    }

    /** Takes the level at the start for air after all, once a far rougher signal has moved well away from it. */
    boolean adoptsOffset(Trace trace, int samples) {
        double[] first = doubted;
        if (first == null) {
            return false;
        }
        double moved = 0;
        for (int c = 0; c < first.length; c++) {
            moved += Math.pow(trace.mean(c, 0, samples) - first[c], 2);
        }
        double then = DoubleStream.of(variance).sum();
        boolean quiet =
                Math.sqrt(then) < SMOOTHEST_CUT * Math.sqrt(moved) && rawSize(trace, samples) > 0.25 * Cut.size(first);
        if (!quiet || scatter(trace, samples) <= ROUGHER * then) {
            return false;
        }
        System.arraycopy(first, 0, zero, 0, zero.length);
        doubted = null;
        seen = true;
        return true;
    }

    /** True if what was taken for air was a cut: the force is now far nearer to nothing, and far quieter. */
    boolean wasACut(Trace trace, int samples) {
        boolean was = force
                && seen
                && rawSize(trace, samples) < 0.25 * Cut.size(zero)
                && scatter(trace, samples) < DoubleStream.of(variance).sum();
        seen &= !was;
        return was;
    }

    private double rawSize(Trace trace, int samples) {
        return Cut.size(IntStream.range(0, zero.length)
                .mapToDouble(c -> trace.mean(c, 0, samples))
                .toArray());
    }

    private double scatter(Trace trace, int samples) {
        return IntStream.range(0, zero.length)
                .mapToDouble(c -> trace.variance(c, 0, samples))
                .sum();
    }
}
