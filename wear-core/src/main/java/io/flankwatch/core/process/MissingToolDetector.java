package io.flankwatch.core.process;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Learns how long each station feeds, from its call to its first contact, and notices when the contact stays away.
 * It speaks only where the last visits agree, which is to say in a repeating cycle.
 */
final class MissingToolDetector {
    private static final int VISITS = 3;
    private static final double AGREEING_SHARE = 0.25;
    /** Leaves room for a feed override of half. */
    private static final double LATE_FACTOR = 2;

    private static final double SLACK_SECONDS = 0.5;
    private static final int MOST_STATIONS = 1000;

    private final Map<String, Deque<Double>> approaches = new HashMap<>();
    private String station = "";
    private boolean waiting;
    private double fedSeconds;
    private double dueSeconds = Double.NaN;

    void called(String next) {
        station = next;
        waiting = true;
        fedSeconds = 0;
        DoubleSummaryStatistics last = approaches.getOrDefault(next, new ArrayDeque<>()).stream()
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        boolean repeats = last.getCount() == VISITS
                && last.getMax() - last.getMin() <= AGREEING_SHARE * last.getMax() + SLACK_SECONDS;
        dueSeconds = repeats ? LATE_FACTOR * last.getMax() + SLACK_SECONDS : Double.NaN;
    }

    /** A new part begins a visit too, for a lathe that cuts with one station only. */
    void partBegan() {
        called(station);
    }

    void contact() {
        if (waiting && fedSeconds > 0) {
            if (approaches.size() == MOST_STATIONS) {
                approaches.clear();
            }
            Deque<Double> last = approaches.computeIfAbsent(station, any -> new ArrayDeque<>());
            last.addLast(fedSeconds);
            if (last.size() > VISITS) {
                last.removeFirst();
            }
        }
        waiting = false;
    }

    /** The contact may have been in the gap. */
    void gap() {
        waiting = false;
    }

    @Nullable
    Alarm fedInAir(double seconds, double nowSeconds) {
        fedSeconds += seconds;
        if (!waiting || !(fedSeconds > dueSeconds)) {
            return null;
        }
        dueSeconds = Double.NaN;
        return Alarm.of(Alarm.Kind.MISSING_TOOL, nowSeconds, nowSeconds - fedSeconds, "", Double.NaN);
    }
}
