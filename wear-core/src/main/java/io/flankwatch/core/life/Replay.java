package io.flankwatch.core.life;

import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.process.Alarm;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Stretch;
import io.flankwatch.core.signal.Stretcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs recorded frames and measurements through a {@link ToolLife}, and gives each estimate once, in order. */
public final class Replay {

    private final Stretcher stretcher = new Stretcher();
    private final ToolLife life;
    private final Deque<Measurement> waiting;
    private final Consumer<Estimate> estimates;
    private final Consumer<Revision.Judged> verdicts;

    private @Nullable Breakage breakage;
    private long lastMs = Long.MIN_VALUE;

    public Replay(
            Setup setup,
            List<Measurement> measurements,
            Consumer<Estimate> estimates,
            Consumer<Revision.Judged> verdicts) {
        life = new ToolLife(setup, Shelf.inMemory());
        waiting = new ArrayDeque<>(measurements.stream()
                .sorted(Comparator.comparingLong(Measurement::timeMs).thenComparing(Measurement::id))
                .toList());
        this.estimates = estimates;
        this.verdicts = verdicts;
    }

    public void add(Frame frame) {
        stretcher.add(frame).forEach(this::add);
    }

    /** Takes an alarm on the frames' clock. After a breakage, every estimate says so. */
    public void alarm(Alarm alarm) {
        if (breakage == null && alarm.breaksTool()) {
            breakage = new Breakage(Math.round(1000 * alarm.timeSeconds()));
        }
    }

    private void add(Stretch stretch) {
        measureBefore(stretch.timeMs());
        giveLast(life.add(stretch));
    }

    /** Every estimate of a recorded life. */
    public static List<Estimate> of(Setup setup, List<Stretch> stretches, List<Measurement> measurements) {
        List<Estimate> all = new ArrayList<>();
        Replay replay = new Replay(setup, measurements, all::add, judged -> {});
        stretches.forEach(replay::add);
        replay.finish();
        return all;
    }

    /** Takes the measurements from after the last cut. */
    public void finish() {
        measureBefore(Long.MAX_VALUE);
        if (breakage != null && lastMs < breakage.timeMs()) {
            give(life.at(breakage.timeMs()));
        }
    }

    private void measureBefore(long timeMs) {
        while (!waiting.isEmpty() && waiting.getFirst().timeMs() < timeMs) {
            Measurement measurement = waiting.removeFirst();
            Revision revision = life.measure(measurement);
            giveLast(revision);
            revision.judged().stream()
                    .filter(judged -> judged.measurement().equals(measurement))
                    .forEach(verdicts);
        }
    }

    /** Inputs come in order, so a revision holds nothing new but its last estimate. */
    private void giveLast(Revision revision) {
        if (!revision.estimates().isEmpty()) {
            give(revision.estimates().get(revision.estimates().size() - 1));
        }
    }

    private void give(Estimate estimate) {
        lastMs = estimate.timeMs();
        estimates.accept(breakage == null ? estimate : breakage.applyTo(estimate));
    }
}
