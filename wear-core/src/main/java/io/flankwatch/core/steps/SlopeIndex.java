package io.flankwatch.core.steps;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.index.IndexValue;
import io.flankwatch.core.index.WearIndex;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.tracking.Tracker;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Methods I and II: the segments' slopes add up to C·(W − W₀) (equation 21). Method II first divides each by b^β, with
 * β from a second least-squares fit of log slope = log X + β·log b (equation 29).
 */
final class SlopeIndex implements WearIndex {
    /** The gate of Method II: β counts as reliable when its standard deviation is below this. */
    private static final double RELIABLE_BETA = 0.2;

    /** The wear's force is almost proportional to the depth, so β starts at 1, give or take this. */
    private static final double START_BETA_SIGMA = 0.25;

    /** How far the wear rate, which Method II takes as constant, may differ between segments. */
    private static final double RATE_SCATTER = 0.1;

    /** Time that no segment covers is bridged at the mean rate, which may be off by this share. */
    private static final double BRIDGE_SCATTER = 0.7;

    /** The rises are summed for each tenth of log b, so that a later β can weigh the earlier segments too. */
    private static final double BIN = 0.1;

    private final Segments segments;
    private final boolean findsBeta;
    private final Sums sums = new Sums();
    private double toolSeconds;

    private static final class Sums {
        final Tracker logSlope;

        /** For each bin: the rise, its variance, its bias, seconds, and seconds times log b. */
        final SortedMap<Long, double[]> bins = new TreeMap<>();

        Sums() {
            logSlope = new Tracker(new double[] {0, 1}, new double[] {1e4, START_BETA_SIGMA * START_BETA_SIGMA});
        }

        Sums(Sums other) {
            logSlope = other.logSlope.copy();
            other.bins.forEach((bin, sum) -> bins.put(bin, sum.clone()));
        }

        void add(Segment segment) {
            double sigma = Math.sqrt(segment.riseVariance());
            double logB = Math.log(segment.b());
            double[] sum =
                    bins.computeIfAbsent(Math.round(Math.max(-5, Math.min(logB, 5)) / BIN), bin -> new double[5]);
            // Wear does not fall. Counting a negative slope as zero adds up to 0.4 σ on average where the rise is in
            // doubt.
            sum[0] += Math.max(0, segment.rise());
            sum[1] += segment.riseVariance();
            sum[2] += segment.rise() < 2 * sigma ? 0.4 * sigma : 0;
            sum[3] += segment.seconds();
            sum[4] += segment.seconds() * logB;
            if (segment.rise() > sigma) {
                logSlope.observe(
                        new double[] {1, logB},
                        Math.log(segment.rise() / segment.seconds()),
                        Math.pow(sigma / segment.rise(), 2) + RATE_SCATTER * RATE_SCATTER);
            }
        }
    }

    SlopeIndex(Segments segments, boolean findsBeta) {
        this.segments = segments;
        this.findsBeta = findsBeta;
    }

    @Override
    public String lacks(Stretch stretch) {
        return segments.lacks(stretch);
    }

    @Override
    public String add(Stretch stretch, double toolSeconds) {
        this.toolSeconds = toolSeconds;
        return segments.add(stretch, sums::add);
    }

    @Override
    public IndexValue value() {
        Sums all = new Sums(sums);
        segments.open().ifPresent(all::add);
        if (all.bins.isEmpty()) {
            return IndexValue.none("This method needs 15 s of one cut under constant conditions.");
        }
        double beta = findsBeta ? Math.max(0, Math.min(all.logSlope.get(1), 2)) : 0;
        double rise = 0;
        double variance = 0;
        double bias = 0;
        double byBeta = 0;
        double seen = 0;
        for (double[] sum : all.bins.values()) {
            double logB = sum[4] / sum[3];
            double factor = Math.exp(-beta * logB);
            rise += factor * sum[0];
            variance += factor * factor * sum[1];
            bias += factor * sum[2];
            byBeta += factor * sum[0] * logB;
            seen += sum[3];
        }
        double whole = Math.max(1, toolSeconds / seen);
        double betaVariance = findsBeta ? all.logSlope.variance(1) : 0;
        boolean reliable = betaVariance < RELIABLE_BETA * RELIABLE_BETA;
        return new IndexValue(
                whole * rise,
                Math.pow(whole * byBeta, 2) * betaVariance + Math.pow(BRIDGE_SCATTER * (whole - 1) * rise, 2),
                whole * whole * (variance + bias * bias),
                reliable,
                reliable ? "" : "This method waits for steps in the depth that show how the slope depends on it.");
    }

    @Override
    public void save(StateWriter out) {
        segments.save(out);
        sums.logSlope.save(out.putDouble(toolSeconds));
        out.putCount(sums.bins.size());
        sums.bins.forEach((bin, sum) -> out.putLong(bin).putDoubles(sum));
    }

    @Override
    public void restore(StateReader in) {
        segments.restore(in);
        toolSeconds = in.getDouble();
        sums.logSlope.restore(in);
        for (int left = in.getCount(); left > 0; left--) {
            in.fill(sums.bins.computeIfAbsent(in.getLong(), bin -> new double[5]));
        }
    }
}
