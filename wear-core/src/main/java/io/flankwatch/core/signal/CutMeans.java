package io.flankwatch.core.signal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Averages the frames of one cut: its steady ones; failing those, all but the first and last; failing those, the highest. */
public final class CutMeans {

    private final Sums steady = new Sums();
    private final Sums inner = new Sums();
    private final Map<String, Double> highest = new HashMap<>();
    private final Map<String, Quality> faults = new HashMap<>();
    private @Nullable Frame held;
    private boolean first = true;

    private static final class Sums {
        private final Map<String, double[]> sumAndSeconds = new HashMap<>();

        void add(Frame frame) {
            for (Level level : good(frame)) {
                double[] sums = sumAndSeconds.computeIfAbsent(level.channel(), channel -> new double[2]);
                double weight = Math.max(frame.durationSeconds(), 1e-6);
                sums[0] += weight * level.value();
                sums[1] += weight;
            }
        }

        void putInto(Map<String, Double> means) {
            sumAndSeconds.forEach((channel, sums) -> means.put(channel, sums[0] / sums[1]));
        }
    }

    public void add(Frame frame) {
        if (frame.phase() == Phase.STEADY) {
            steady.add(frame);
        }
        if (held != null) {
            inner.add(held);
        }
        held = first ? null : frame;
        first = false;
        good(frame)
                .forEach(level ->
                        highest.merge(level.channel(), level.value(), (a, b) -> Math.abs(a) >= Math.abs(b) ? a : b));
        frame.levels().stream()
                .filter(level -> Channels.isSignal(level.channel()) && level.quality() != Quality.GOOD)
                .forEach(level -> faults.put(level.channel(), level.quality()));
    }

    public Map<String, Double> means() {
        Map<String, Double> means = new HashMap<>(highest);
        inner.putInto(means);
        // What is good of a channel that clips is only its entry and exit.
        means.keySet().removeAll(faults.keySet());
        steady.putInto(means);
        return means;
    }

    Map<String, Quality> faults() {
        Map<String, Quality> without = new HashMap<>(faults);
        without.keySet().removeAll(means().keySet());
        return without;
    }

    private static List<Level> good(Frame frame) {
        return frame.levels().stream()
                .filter(level -> Channels.isSignal(level.channel())
                        && level.quality() == Quality.GOOD
                        && Double.isFinite(level.value()))
                .toList();
    }
}
