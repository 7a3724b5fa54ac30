package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The collector's signal path: takes raw samples at any rate and gives frames with cuts found and idle removed. */
public final class Framer {

    public static final double FRAME_SECONDS = 0.5;

    /** Absorbs the rounding of printed time stamps. */
    private static final double CLOCK_TOLERANCE_SECONDS = 1e-5;

    private static final double SHORTEST_GAP_SECONDS = 2;
    private static final double GAP_PERIODS = 3;

    private final List<String> channels;
    private final Consumer<Frame> out;
    private final ChannelWindow[] windows;
    private final CutFinder cuts;
    private final ConditionsMean conditions = new ConditionsMean();
    private int samples;
    private double firstSeconds;
    private double lastSeconds = Double.NaN;
    private double counterSeconds = Double.NaN;
    private double partCount = Double.NaN;

    /** The end of the frame before, if the open one follows on from it. */
    private double previousEndSeconds = Double.NaN;

    private double periodSeconds = Double.NaN;
    private double lastStepSeconds = Double.NaN;

    public Framer(List<String> channels, Consumer<Frame> out) {
        this.channels = List.copyOf(channels);
        this.out = out;
        windows = channels.stream().map(channel -> new ChannelWindow()).toArray(ChannelWindow[]::new);
        cuts = new CutFinder(channels);
    }

    /** Takes the next sample. A step back in time counts as a gap. */
    public void add(Sample sample) {
        if (!Double.isNaN(sample.wholeCutSeconds)) {
            finish();
            out.accept(wholeCut(sample));
            return;
        }
        if (isGap(sample.timeSeconds - lastSeconds)) {
            finish();
        } else if (samples > 0 && sample.timeSeconds - firstSeconds >= FRAME_SECONDS - CLOCK_TOLERANCE_SECONDS) {
            close(false);
        }
        if (samples++ == 0) {
            firstSeconds = sample.timeSeconds;
        }
        lastSeconds = sample.timeSeconds;
        counterSeconds = sample.counterSeconds;
        partCount = sample.partCount;
        conditions.add(sample.conditions, 1);
        for (int c = 0; c < windows.length; c++) {
            windows[c].add(sample.values[c]);
        }
    }

    /** Sends the open frame, as the last before a gap or the end. */
    public void finish() {
        if (samples > 0) {
            close(true);
        }
    }

    /** A long step is a gap, unless it is the first or repeats the one before: then the source is just slow. */
    private boolean isGap(double step) {
        if (!(step > 0)) {
            return step < 0;
        }
        boolean gap = step > Math.max(SHORTEST_GAP_SECONDS, GAP_PERIODS * periodSeconds)
                && Math.abs(step - lastStepSeconds) > 0.2 * step;
        lastStepSeconds = step;
        if (!gap) {
            periodSeconds = step;
        }
        return gap;
    }

    private void close(boolean gapFollows) {
        List<Reading> readings = new ArrayList<>(windows.length);
        for (ChannelWindow window : windows) {
            readings.add(window.close(gapFollows));
        }
        Conditions mean = conditions.take();
        Phase phase = cuts.next(readings, mean);
        List<Level> levels = new ArrayList<>(windows.length);
        for (int c = 0; c < windows.length; c++) {
            Reading reading = readings.get(c);
            levels.add(new Level(channels.get(c), cuts.excess(c, reading), reading.quality()));
        }
        out.accept(
                new Frame(millis(lastSeconds), duration(), phase, mean, counterSeconds, partCount, levels, gapFollows));
        samples = 0;
        previousEndSeconds = gapFollows ? Double.NaN : lastSeconds;
        if (gapFollows) {
            cuts.gap();
        }
    }

    private double duration() {
        if (!Double.isNaN(previousEndSeconds)) {
            return lastSeconds - previousEndSeconds;
        }
        double span = lastSeconds - firstSeconds;
        return samples > 1 ? span * samples / (samples - 1) : FRAME_SECONDS;
    }

    private Frame wholeCut(Sample sample) {
        List<Level> levels = new ArrayList<>(windows.length);
        for (int c = 0; c < windows.length; c++) {
            windows[c].add(sample.values[c]);
            Reading reading = windows[c].close(false);
            levels.add(new Level(channels.get(c), reading.mean(), reading.quality()));
        }
        return new Frame(
                millis(sample.timeSeconds),
                sample.wholeCutSeconds,
                Phase.STEADY,
                sample.conditions,
                sample.counterSeconds,
                sample.partCount,
                levels,
                true);
    }

    private static long millis(double seconds) {
        return Math.round(seconds * 1000);
    }
}
