package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The signal level as a multiple of the first level under like conditions. It needs no profile. */
public final class RelativeTrend {

    private static final double LIKE_SHARE = 0.03;
    private static final double LIKE_LEVEL = Math.log(1.2);
    private static final int MOST_BASELINES = 48;
    private static final double MEMORY_SECONDS = 15;

    private record Baseline(String channel, Conditions conditions, double logLevel) {}

    /** Least recently used first. */
    private final List<Baseline> baselines = new ArrayList<>();

    private double logTrend;

    public double value() {
        return baselines.isEmpty() ? Double.NaN : Math.exp(logTrend);
    }

    public void add(Stretch stretch) {
        double sum = 0;
        int count = 0;
        for (Map.Entry<String, Double> level : stretch.levels().entrySet()) {
            double logLevel = Math.log(Math.abs(level.getValue()));
            if (Double.isFinite(logLevel) && Channels.isSignal(level.getKey())) {
                sum += logLevel - baseline(level.getKey(), stretch.conditions(), logLevel);
                count++;
            }
        }
        if (count > 0) {
            logTrend += -Math.expm1(-stretch.steadySeconds() / MEMORY_SECONDS) * (sum / count - logTrend);
        }
    }

    /** A control gives the feed but not the depth. Wear moves a level slowly, so a step is another cut of the cycle. */
    public static boolean matchesByLevel(Conditions conditions) {
        return Double.isNaN(conditions.depthMm()) && conditions.feedMmRev() > 0;
    }

    /** A cut first seen late in the life joins the trend where it stands. */
    private double baseline(String channel, Conditions conditions, double logLevel) {
        boolean byLevel = matchesByLevel(conditions);
        ToDoubleFunction<Baseline> distance = known -> byLevel ? Math.abs(logLevel - logTrend - known.logLevel()) : 0;
        Baseline found = baselines.stream()
                .filter(known ->
                        known.channel().equals(channel) && !known.conditions().differsFrom(conditions, LIKE_SHARE))
                .filter(known -> distance.applyAsDouble(known) < LIKE_LEVEL)
                .min(Comparator.comparingDouble(distance))
                .orElseGet(() -> new Baseline(channel, conditions, logLevel - logTrend));
        if (!baselines.remove(found) && baselines.size() == MOST_BASELINES) {
            baselines.remove(0);
        }
        baselines.add(found);
        return found.logLevel();
    }

    public void save(StateWriter out) {
        out.putDouble(logTrend).putCount(baselines.size());
        for (Baseline baseline : baselines) {
            out.putText(baseline.channel()).putConditions(baseline.conditions()).putDouble(baseline.logLevel());
        }
    }

    public void restore(StateReader in) {
        logTrend = in.getDouble();
        for (int left = in.getCount(); left > 0; left--) {
            baselines.add(new Baseline(in.getText(), in.getConditions(), in.getDouble()));
        }
    }
}
