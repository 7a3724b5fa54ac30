package io.flankwatch.api.replays;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Interval;
import io.flankwatch.core.estimate.ToolState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps evenly spaced estimates of a replay of any length, and its last. */
final class ReplayPoints implements Consumer<Estimate> {
    private static final int MOST = 1000;

    record ReplayPoint(
            double timeSeconds,
            double cuttingSeconds,
            ToolState state,
            @Nullable Double wearMm,
            @Nullable Double wearLowMm,
            @Nullable Double wearHighMm,
            @Nullable Double remainingSeconds,
            @Nullable Double remainingLowSeconds,
            @Nullable Double remainingHighSeconds,
            @Nullable Double trend,
            String note) {}

    private List<Estimate> kept = new ArrayList<>();
    private long count;
    private long every = 1;
    private @Nullable Estimate last;

    @Override
    public void accept(Estimate estimate) {
        boolean newState = last != null && last.state() != estimate.state();
        last = estimate;
        if (count++ % every == 0 || newState) {
            kept.add(estimate);
        }
        if (kept.size() >= MOST) {
            List<Estimate> all = kept;
            kept = IntStream.range(0, all.size())
                    .filter(i -> i % 2 == 0)
                    .mapToObj(all::get)
                    .collect(Collectors.toCollection(ArrayList::new));
            every *= 2;
        }
    }

    List<ReplayPoint> points() {
        return Stream.concat(kept.stream(), Stream.ofNullable(last))
                .distinct()
                .map(ReplayPoints::point)
                .toList();
    }

    private static ReplayPoint point(Estimate estimate) {
        Interval wear = estimate.wearMm();
        Interval left = estimate.remainingSeconds();
        return new ReplayPoint(
                estimate.timeMs() / 1000.0,
                estimate.cuttingSeconds(),
                estimate.state(),
                part(wear, Interval::value),
                part(wear, Interval::low),
                part(wear, Interval::high),
                part(left, Interval::value),
                part(left, Interval::low),
                part(left, Interval::high),
                Double.isFinite(estimate.trend()) ? estimate.trend() : null,
                estimate.note());
    }

    private static @Nullable Double part(@Nullable Interval interval, ToDoubleFunction<Interval> which) {
        return interval == null ? null : which.applyAsDouble(interval);
    }
}
