package io.flankwatch.core.index;

import io.flankwatch.core.Conditions;
import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Smooths an index that each stretch gives afresh. Where the sharp level is not known, it is counted from the first
 * level under like conditions; conditions first met late in the life join the index where it stands.
 */
public final class LevelIndex {
    private static final double MEMORY_SECONDS = 20;
    private static final double NOISE_MEMORY_STRETCHES = 30;
    private static final double WILD_SIGMAS = 5;
    private static final double LIKE_SHARE = 0.03;
    private static final int MOST_BASELINES = 32;

    private record Baseline(Conditions conditions, double level) {}

    private final List<Baseline> baselines = new ArrayList<>();
    private int count;
    private int strangers;
    private double value;
    private double noiseVariance;
    private double lastingVariance;

    /**
     * Takes a level that is counted from the sharp one.
     *
     * @param sigma what its error is expected to be, until the levels themselves have shown it
     */
    public void addAbsolute(double level, double sigma, Stretch stretch) {
        if (count++ == 0) {
            value = level;
            noiseVariance = sigma * sigma;
            return;
        }
        double reach = WILD_SIGMAS * Math.sqrt(noiseVariance + 0.01 * sigma * sigma);
        double error = Math.max(-reach, Math.min(level - value, reach));
        value += Math.max(1.0 / count, -Math.expm1(-stretch.steadySeconds() / MEMORY_SECONDS)) * error;
        noiseVariance += (error * error - noiseVariance) / Math.min(count + 1.0, NOISE_MEMORY_STRETCHES);
    }

    /** Takes a level that still holds the sharp one. Returns an objection, or an empty text. */
    public String addRelative(double level, double sigma, Stretch stretch) {
        Optional<Baseline> known = baselines.stream()
                .filter(one -> !one.conditions().differsFrom(stretch.conditions(), LIKE_SHARE))
                .findFirst();
        if (known.isPresent()) {
            strangers = 0;
            addAbsolute(level - known.get().level(), sigma, stretch);
            return "";
        }
        if (baselines.size() == MOST_BASELINES) {
            baselines.remove(0);
        }
        baselines.add(new Baseline(stretch.conditions(), level - value));
        if (count == 0) {
            addAbsolute(0, sigma, stretch);
        } else {
            lastingVariance += noiseVariance / baselines.size();
        }
        return ++strangers > MOST_BASELINES / 4
                ? "The conditions do not repeat: this method has no earlier level to compare with."
                : "";
    }

    /** Errors within a cut are alike, so smoothing is credited with only half of their variance. */
    public IndexValue value(String note) {
        return count == 0 ? IndexValue.none("") : new IndexValue(value, noiseVariance / 2, lastingVariance, true, note);
    }

    public void save(StateWriter out) {
        out.putCount(Math.min(count, 1_000_000))
                .putCount(Math.min(strangers, MOST_BASELINES))
                .putDoubles(value, noiseVariance, lastingVariance)
                .putCount(baselines.size());
        baselines.forEach(baseline -> out.putConditions(baseline.conditions()).putDouble(baseline.level()));
    }

    public void restore(StateReader in) {
        count = in.getCount();
        strangers = in.getCount();
        value = in.getDouble();
        noiseVariance = in.getDouble();
        lastingVariance = in.getDouble();
        for (int left = in.getCount(); left > 0; left--) {
            baselines.add(new Baseline(in.getConditions(), in.getDouble()));
        }
    }
}
