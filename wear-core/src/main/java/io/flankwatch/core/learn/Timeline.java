package io.flankwatch.core.learn;

import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.WornStretch;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A life's stretches and measurements in one order, each with the cutting time that it adds. */
record Timeline(List<Step> steps, double cuttingSeconds) {

    /** Close readings share their errors, and a fit to all of them would model those errors instead of the life. */
    private static final int MOST_MEASUREMENTS = 30;

    /** Exactly one of stretch and measurement is present. */
    record Step(@Nullable Stretch stretch, @Nullable Measurement measurement, double seconds) {}

    /** Stops at the last measurement, since nothing is known of the wear after it. */
    static Timeline of(RecordedLife life) {
        List<Step> steps = new ArrayList<>();
        Deque<Stretch> stretches = new ArrayDeque<>(life.stretches());
        double total = 0;
        for (Measurement measurement : life.measurements()) {
            while (!stretches.isEmpty() && stretches.getFirst().timeMs() <= measurement.timeMs()) {
                Stretch stretch = stretches.removeFirst();
                steps.add(new Step(stretch, null, stretch.elapsedAfter(total)));
                total += stretch.elapsedAfter(total);
            }
            steps.add(new Step(null, measurement, measurement.elapsedAfter(total)));
            total += measurement.elapsedAfter(total);
        }
        return new Timeline(steps, total);
    }

    /** The same with few enough readings to learn from. */
    static Timeline thinned(RecordedLife life) {
        return of(new RecordedLife(life.name(), life.stretches(), thinned(life.measurements())));
    }

    /** Keeps the first, the last, and others evenly between. */
    private static List<Measurement> thinned(List<Measurement> all) {
        int count = Math.min(all.size(), MOST_MEASUREMENTS);
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) Math.round(i * (all.size() - 1.0) / Math.max(1, count - 1))))
                .toList();
    }

    /** Its stretches with the wear after each step. */
    List<WornStretch> worn(double[] wearMm) {
        List<WornStretch> worn = new ArrayList<>();
        double seconds = 0;
        for (int i = 0; i < steps.size(); i++) {
            seconds += steps.get(i).seconds();
            Stretch stretch = steps.get(i).stretch();
            if (stretch != null) {
                worn.add(new WornStretch(stretch, seconds, wearMm[i]));
                seconds = 0;
            }
        }
        return worn;
    }

    Stream<Stretch> stretches() {
        return steps.stream().map(Step::stretch).filter(Objects::nonNull);
    }

    Stream<Measurement> measurements() {
        return steps.stream().map(Step::measurement).filter(Objects::nonNull);
    }
}
