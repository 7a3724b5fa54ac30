package io.flankwatch.core.life;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * Finds where a wear signal leaves its steady rise, by the trend threshold of Li, Djordjevich and Venuvinod (equations 12
 * to 14). It needs no calibration. The life so far is kept as blocks of equal cutting time, which merge as it grows.
 */
final class Onset {
    private static final int MOST_BLOCKS = 96;
    private static final double FIRST_BLOCK_SECONDS = 5;

    /** Of the life so far, the first fifth is run-in and the last quarter is on trial. Between lies the steady phase. */
    private static final int RUN_IN_PARTS = 5;

    private static final int TRIAL_PARTS = 4;

    /** The rate must have been over the threshold for this part of the life so far: repeatedly, in the paper's word. */
    private static final int SHORTEST_PARTS = 12;

    /** C of equation 14. */
    private static final double TREND_MULTIPLE = 6;

    /** What the faster rise has added must be this share of all the rise before, or it is of no consequence. */
    private static final double NOTABLE_SHARE = 0.25;

    /** A rise must leave no more than this share of the misfit that a step, as from a harder batch, would leave. */
    private static final double STEP_MARGIN = 0.7;

    private final double leastRise;
    private final double[] blocks = new double[MOST_BLOCKS];
    private int count;
    private double blockSeconds = FIRST_BLOCK_SECONDS;
    private double openSum;
    private double openSeconds;
    private boolean found;

    /** A rise smaller than this, in the signal's unit, is never an onset. */
    Onset(double leastRise) {
        this.leastRise = leastRise;
    }

    boolean isFound() {
        return found;
    }

    /** True once it has seen enough to judge. */
    boolean isArmed() {
        return count >= MOST_BLOCKS / 2;
    }

    void add(double signal, double seconds) {
        double left = Double.isFinite(signal) ? seconds : 0;
        while (left > 0) {
            double taken = Math.min(left, blockSeconds - openSeconds);
            openSum += signal * taken;
            openSeconds += taken;
            left -= taken;
            if (openSeconds >= blockSeconds - 1e-9) {
                close();
            }
        }
    }

    private void close() {
        blocks[count++] = (float) (openSum / openSeconds);
        openSum = 0;
        openSeconds = 0;
        found = found || (isArmed() && accelerates());
        if (count == MOST_BLOCKS) {
            count /= 2;
            blockSeconds *= 2;
            for (int i = 0; i < count; i++) {
                blocks[i] = (float) ((blocks[2 * i] + blocks[2 * i + 1]) / 2);
            }
        }
    }

    /**
     * The threshold is ẇ₀ + C·T̄. The paper's T̄ is a mean of signed trends, which is near zero in a steady phase and sets
     * no margin. Here it is the rate that the steady phase's mean deviation would feign over the same interval.
     */
    private boolean accelerates() {
        int from = count / RUN_IN_PARTS;
        int trial = count / TRIAL_PARTS;
        SimpleRegression steady = new SimpleRegression();
        IntStream.range(from, count - trial).forEach(i -> steady.addData(i, blocks[i]));
        double deviation = IntStream.range(from, count - trial)
                .mapToDouble(i -> Math.abs(blocks[i] - steady.predict(i)))
                .average()
                .orElseThrow();
        double rate = Math.max(0, steady.getSlope());
        double[] excess = IntStream.range(count - trial, count)
                .mapToDouble(i -> blocks[i] - steady.predict(i))
                .toArray();
        Shape rise = best(excess, count / SHORTEST_PARTS, age -> age);
        double added = rise.size() * rise.blocks();
        // A worn edge draws more than it ever has. A signal that only returns from a dip is no onset.
        boolean highest = IntStream.range(0, count - trial).allMatch(i -> blocks[i] < blocks[count - 1]);
        return highest
                && rise.size() > Math.max(rate, TREND_MULTIPLE * deviation / rise.blocks())
                && added > Math.max(leastRise, NOTABLE_SHARE * (steady.predict(count - 1) - blocks[0]))
                && rise.misfit() < STEP_MARGIN * best(excess, 1, age -> 1).misfit();
    }

    /** A form times a size, over so many of the last blocks. */
    private record Shape(int blocks, double size, double misfit) {}

    /** Finds by least squares when an upward departure of this form began. The form takes the blocks since then. */
    private static Shape best(double[] excess, int shortest, IntToDoubleFunction form) {
        double total = DoubleStream.of(excess).map(one -> one * one).sum();
        Shape best = new Shape(shortest, 0, total);
        for (int length = shortest; length <= excess.length; length++) {
            double products = 0;
            double squares = 0;
            for (int age = 1; age <= length; age++) {
                products += form.applyAsDouble(age) * excess[excess.length - length + age - 1];
                squares += Math.pow(form.applyAsDouble(age), 2);
            }
            double misfit = total - products * products / squares;
            best = products > 0 && misfit < best.misfit() ? new Shape(length, products / squares, misfit) : best;
        }
        return best;
    }

    void save(StateWriter out) {
        out.putFlag(found).putDoubles(blockSeconds, openSum, openSeconds).putCount(count);
        Arrays.stream(blocks, 0, count).forEach(out::putFloat);
    }

    void restore(StateReader in) {
        found = in.getFlag();
        blockSeconds = in.getDouble();
        openSum = in.getDouble();
        openSeconds = in.getDouble();
        count = in.getCount();
        for (int i = 0; i < count; i++) {
            blocks[i] = in.getFloat();
        }
    }
}
