package io.flankwatch.core.life;

import io.flankwatch.core.StateReader;
import io.flankwatch.core.StateWriter;
import io.flankwatch.core.estimate.Estimate;
import io.flankwatch.core.estimate.Measurement;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.estimate.Verdict;
import io.flankwatch.core.signal.Stretch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One edge, from new to retired. A measurement counts at the moment it was taken, whenever it arrives: the life keeps
 * a checkpoint and the stretches since, and folds them again when the past changes.
 */
public final class ToolLife {

    /** For head, checkpoint, measurements and stretches; a store's keys bring it to under 64,000. With four channels that is an hour of cutting. */
    private static final int BUDGET_BYTES = 59_000;

    private static final int MEASUREMENT_BYTES = 70;

    private static final int LEAST_HISTORY_BYTES = 12_000;

    static final int MOST_MEASUREMENTS = 96;

    private static final int FORMAT = 1;
    private static final long CHECKPOINT_SLOT = -1;
    private static final long NEVER = Long.MIN_VALUE;

    private final Shelf shelf;
    private final StretchLog log;

    /** Those taken since the checkpoint, in order. */
    private final List<Measurement> measurements = new ArrayList<>();

    private Setup setup;

    /** Holds every stretch, and the measurements taken before the last of them ended. */
    private Fold head;

    private long headMs = NEVER;
    private long checkpointMs = NEVER;

    public ToolLife(Setup setup, Shelf shelf) {
        this(setup, shelf, new Fold(setup));
    }

    private ToolLife(Setup setup, Shelf shelf, Fold head) {
        this.setup = setup;
        this.shelf = shelf;
        this.head = head;
        log = new StretchLog(shelf);
    }

    /** What is expected of an edge with this setup before it has cut. */
    public static Estimate prior(Setup setup, long timeMs) {
        return new Fold(setup).estimate(timeMs, false);
    }

    /** Takes the next stretch. One dated before the last is counted as following it, since time cannot run back. */
    public Revision add(Stretch dated) {
        Stretch stretch = dated.timeMs() > headMs ? dated : dated.at(headMs + 1);
        Changes changes = new Changes(stretch.timeMs());
        advance(head, headMs, stretch, changes);
        headMs = stretch.timeMs();
        log.append(stretch);
        if (log.bytes() > LEAST_HISTORY_BYTES && log.bytes() > historyBytes()) {
            moveCheckpoint();
        }
        return withLatestMeasurements(changes);
    }

    /** Takes a measurement. A repeat changes nothing. */
    public Revision measure(Measurement measurement) {
        if (find(measurement.id()).isPresent()) {
            return Revision.NONE;
        }
        if (measurements.size() >= MOST_MEASUREMENTS) {
            moveCheckpoint();
        }
        if (measurement.timeMs() < checkpointMs || measurements.size() >= MOST_MEASUREMENTS) {
            return new Revision(Long.MAX_VALUE, List.of(), List.of(new Revision.Judged(measurement, Verdict.UNUSED)));
        }
        measurements.add(measurement);
        measurements.sort(Comparator.comparingLong(Measurement::timeMs).thenComparing(Measurement::id));
        return reviseAfter(measurement.timeMs());
    }

    /** Takes a measurement back, as if it had never come. One from before the checkpoint stays. */
    public Revision withdraw(String measurementId) {
        Optional<Measurement> found = find(measurementId);
        found.ifPresent(measurements::remove);
        return found.map(measurement -> reviseAfter(measurement.timeMs())).orElse(Revision.NONE);
    }

    /** Gives the estimates from this time on once more, or from the checkpoint if that is later. */
    public Revision since(long timeMs) {
        return reviseAfter(Math.max(timeMs - 1, checkpointMs));
    }

    /** What the stretches so far and the measurements up to this later time say of the edge. */
    public Estimate at(long timeMs) {
        Fold copy = Fold.restore(setup, head.save());
        measurements.stream()
                .filter(taken -> taken.timeMs() >= headMs && taken.timeMs() < timeMs)
                .forEach(copy::measure);
        return copy.estimate(timeMs, false);
    }

    /** Estimates again under another setup: the whole life if its history is whole, or else from the checkpoint. */
    public Revision change(Setup other) {
        byte[] checkpoint = shelf.get(CHECKPOINT_SLOT);
        if (checkpoint != null && !other.withPolicy(setup.policy()).equals(setup)) {
            shelf.put(
                    CHECKPOINT_SLOT,
                    Fold.carryOver(setup, other, checkpoint, checkpointMs).save());
        }
        setup = other;
        return refold(new Changes(checkpointMs + 1));
    }

    /** What is left of a life that turns out to have ended earlier, and the stretches that belong to the next edge. */
    public record Split(Revision revision, List<Stretch> later) {}

    /** Ends the life at this time, or at the checkpoint if that is later. */
    public Split endAt(long timeMs) {
        List<Stretch> later = log.removeAfter(timeMs);
        if (later.isEmpty()) {
            return new Split(Revision.NONE, later);
        }
        return new Split(refold(new Changes(Math.max(timeMs, checkpointMs) + 1)), later);
    }

    /** Empties the shelf. The life cannot be used afterwards. */
    public void discard() {
        log.discard();
        shelf.put(CHECKPOINT_SLOT, null);
    }

    private Optional<Measurement> find(String id) {
        return measurements.stream().filter(known -> known.id().equals(id)).findFirst();
    }

    private Revision reviseAfter(long timeMs) {
        Changes changes = new Changes(timeMs + 1);
        return timeMs < headMs ? refold(changes) : withLatestMeasurements(changes);
    }

    private Revision refold(Changes changes) {
        head = checkpoint();
        long foldedMs = checkpointMs;
        for (Stretch stretch : log.stream().toList()) {
            advance(head, foldedMs, stretch, changes);
            foldedMs = stretch.timeMs();
        }
        headMs = foldedMs;
        return withLatestMeasurements(changes);
    }

    private void advance(Fold fold, long foldedMs, Stretch stretch, Changes changes) {
        for (Measurement measurement : measurements) {
            if (measurement.timeMs() >= foldedMs && measurement.timeMs() < stretch.timeMs()) {
                changes.add(measurement, fold.measure(measurement));
            }
        }
        changes.add(fold.cut(stretch));
    }

    /** Measurements since the last stretch go into a copy, because stretches from before them may still come. */
    private Revision withLatestMeasurements(Changes changes) {
        List<Measurement> latest =
                measurements.stream().filter(taken -> taken.timeMs() >= headMs).toList();
        if (!latest.isEmpty()) {
            Fold copy = Fold.restore(setup, head.save());
            latest.forEach(measurement -> changes.add(measurement, copy.measure(measurement)));
        }
        return new Revision(changes.fromMs, changes.estimates, changes.judged);
    }

    private int historyBytes() {
        return Math.max(
                LEAST_HISTORY_BYTES, BUDGET_BYTES - 2 * head.save().length - MEASUREMENT_BYTES * measurements.size());
    }

    private Fold checkpoint() {
        byte[] saved = shelf.get(CHECKPOINT_SLOT);
        return saved == null ? new Fold(setup) : Fold.restore(setup, saved);
    }

    /** Drops a batch of the oldest history, so that the checkpoint is not rewritten with every stretch. */
    private void moveCheckpoint() {
        Fold fold = checkpoint();
        double keptBytes = 0.9 * historyBytes();
        while (!log.isEmpty() && (log.bytes() > keptBytes || measurements.size() >= MOST_MEASUREMENTS)) {
            Stretch stretch = log.removeFirst();
            advance(fold, checkpointMs, stretch, new Changes(Long.MAX_VALUE));
            checkpointMs = stretch.timeMs();
            measurements.removeIf(measurement -> measurement.timeMs() < checkpointMs);
        }
        if (!log.isWhole()) {
            shelf.put(CHECKPOINT_SLOT, fold.save());
        }
    }

    /** All that is not on the shelf, the setup aside. */
    public byte[] save() {
        StateWriter out = new StateWriter(FORMAT).putBytes(head.save());
        out.putLong(headMs).putLong(checkpointMs).putCount(measurements.size());
        for (Measurement measurement : measurements) {
            out.putText(measurement.id()).putLong(measurement.timeMs()).putDouble(measurement.wearMm());
            out.putDouble(measurement.sigmaMm()).putDouble(measurement.cuttingSeconds());
        }
        log.save(out);
        return out.toBytes();
    }

    public static ToolLife restore(Setup setup, Shelf shelf, byte[] saved) {
        StateReader in = new StateReader(saved, FORMAT);
        ToolLife life = new ToolLife(setup, shelf, Fold.restore(setup, in.getBytes()));
        life.headMs = in.getLong();
        life.checkpointMs = in.getLong();
        for (int left = in.getCount(); left > 0; left--) {
            life.measurements.add(
                    new Measurement(in.getText(), in.getLong(), in.getDouble(), in.getDouble(), in.getDouble()));
        }
        life.log.restore(in);
        return life;
    }

    /** Collects what a fold produces from a time on. */
    private static final class Changes {
        final long fromMs;
        final List<Estimate> estimates = new ArrayList<>();
        final List<Revision.Judged> judged = new ArrayList<>();

        Changes(long fromMs) {
            this.fromMs = fromMs;
        }

        void add(Estimate estimate) {
            if (estimate.timeMs() >= fromMs) {
                estimates.add(estimate);
            }
        }

        void add(Measurement measurement, Fold.Measured outcome) {
            if (outcome.estimate().timeMs() >= fromMs) {
                estimates.add(outcome.estimate());
                judged.add(new Revision.Judged(measurement, outcome.verdict()));
            }
        }
    }
}
