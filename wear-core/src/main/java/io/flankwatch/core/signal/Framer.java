package io.flankwatch.core.signal;

import io.flankwatch.core.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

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

    /** The places of the signals among the channels, that of the feed speed or -1, and that of a feed current among the signals. */
    private final int[] signals;

    private final int feedSpeed;
    private final int feedCurrent;
    private final CutFinder cuts;
    private final ConditionsMean conditions = new ConditionsMean();
    private List<Reading> lastReadings = List.of();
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
        this(channels, Set.of(), out);
    }

    /** @param reported the channels that a control computes, and whose repeats are therefore no fault */
    public Framer(List<String> channels, Set<String> reported, Consumer<Frame> out) {
        this.channels = List.copyOf(channels);
        this.out = out;
        windows = channels.stream()
                .map(channel -> new ChannelWindow(!reported.contains(channel)))
                .toArray(ChannelWindow[]::new);
        signals = IntStream.range(0, channels.size())
                .filter(c -> Channels.isSignal(channels.get(c)))
                .toArray();
        feedSpeed = channels.indexOf(Channels.FEED_SPEED);
        feedCurrent = IntStream.range(0, signals.length)
                .filter(s -> Channels.isFeedCurrent(channels.get(signals[s])))
                .findFirst()
                .orElse(-1);
        cuts = new CutFinder(IntStream.of(signals).mapToObj(channels::get).toList());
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
        double speed = feedSpeed < 0
                ? Double.NaN
                : Math.abs(windows[feedSpeed].close(gapFollows, Double.NaN).mean());
        List<Reading> readings = new ArrayList<>(signals.length);
        for (int c : signals) {
            readings.add(
                    Channels.isFeedCurrent(channels.get(c))
                            ? windows[c]
                                    .close(gapFollows, (lastSeconds - firstSeconds) / (samples - 1))
                                    .atFeedSpeed(speed)
                            : windows[c].close(gapFollows, Double.NaN));
        }
        lastReadings = readings;
        Conditions mean = conditions.take();
        Phase phase = cuts.next(readings, mean);
        List<Level> levels = new ArrayList<>(windows.length);
        for (int s = 0; s < signals.length; s++) {
            Reading reading = readings.get(s);
            levels.add(new Level(channels.get(signals[s]), cuts.excess(s, reading), reading.quality()));
        }
        addMotion(
                levels,
                speed,
                feedCurrent < 0 ? Double.NaN : readings.get(feedCurrent).hertz());
        out.accept(
                new Frame(millis(lastSeconds), duration(), phase, mean, counterSeconds, partCount, levels, gapFollows));
        samples = 0;
        previousEndSeconds = gapFollows ? Double.NaN : lastSeconds;
        if (gapFollows) {
            cuts.gap();
        }
    }

    /** Within the call that hands on a frame: how far a part of it with this mean and RMS lies above the channel's idle level. */
    double excess(int channel, double mean, double rms) {
        for (int s = 0; s < lastReadings.size(); s++) {
            if (signals[s] == channel) {
                Reading whole = lastReadings.get(s);
                return cuts.excess(s, whole) + (whole.alternating() ? rms : mean) - whole.level();
            }
        }
        return Double.NaN;
    }

    private void addMotion(List<Level> levels, double speed, double hertz) {
        if (feedSpeed >= 0) {
            levels.add(new Level(Channels.FEED_SPEED, speed, Double.isNaN(speed) ? Quality.MISSING : Quality.GOOD));
        }
        if (feedCurrent >= 0) {
            levels.add(new Level(Channels.FEED_FREQUENCY, hertz, Double.isNaN(hertz) ? Quality.MISSING : Quality.GOOD));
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
        for (int c : signals) {
            windows[c].add(sample.values[c]);
            Reading reading = windows[c].close(false, Double.NaN);
            levels.add(new Level(channels.get(c), reading.mean(), reading.quality()));
        }
        addMotion(levels, feedSpeed < 0 ? Double.NaN : sample.values[feedSpeed], Double.NaN);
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
