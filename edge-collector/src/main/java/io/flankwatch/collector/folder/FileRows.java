package io.flankwatch.collector.folder;

import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Inputs;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.files.recording.Recording;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one recording that have not been read before, on a clock that starts at the first and never steps back. */
final class FileRows {
    /** What lies between two files, or two parts of one, whose times do not say. */
    static final double BREAK_SECONDS = 0.01;

    private static final double RETELL_SECONDS = 0.5;

    private static final Map<String, ToDoubleFunction<Sample>> NUMBERS = new TreeMap<>(Map.of(
            Inputs.SPEED, sample -> sample.conditions.speedMMin(),
            Inputs.FEED_PER_REVOLUTION, sample -> sample.conditions.feedMmRev(),
            Inputs.DEPTH, sample -> sample.conditions.depthMm(),
            Inputs.SPINDLE_RPM, sample -> sample.spindleRpm,
            Inputs.PART_COUNT, sample -> sample.partCount,
            Inputs.CUTTING_TIME, sample -> sample.counterSeconds,
            Inputs.CUT_DURATION, sample -> sample.wholeCutSeconds));

    private final Recording recording;
    private final long skipped;
    private final Sample sample;
    private final List<String> inputs;
    private final List<ToDoubleFunction<Sample>> numbers = new ArrayList<>();
    private final double[] row;
    private final @Nullable String[] texts;
    private long read;
    private double seconds;
    private double toldSeconds;
    private boolean steppedBack;

    FileRows(Recording recording, long skipped) {
        this.recording = recording;
        this.skipped = skipped;
        sample = new Sample(recording.channels().size());
        inputs = new ArrayList<>(recording.channels());
        NUMBERS.forEach((name, getter) -> {
            if (recording.gives(name)) {
                inputs.add(name);
                numbers.add(getter);
            }
        });
        row = new double[inputs.size()];
        Stream.of(Inputs.TOOL, Inputs.MATERIAL).filter(recording::gives).forEach(inputs::add);
        texts = new String[inputs.size()];
    }

    List<String> inputs() {
        return List.copyOf(inputs);
    }

    /** Counts from the file's beginning. */
    long read() {
        return Math.max(read, skipped);
    }

    double seconds() {
        return seconds;
    }

    boolean next() throws InterruptedIOException {
        double before = sample.timeSeconds;
        boolean found;
        do {
            found = recording.read(sample);
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException();
            }
        } while (found && ++read <= skipped);
        if (found && read > skipped + 1) {
            steppedBack = sample.timeSeconds < before;
            seconds += steppedBack ? BREAK_SECONDS : sample.timeSeconds - before;
        }
        return found;
    }

    /** Feeds the present row. The first is at this time. */
    void feed(Feed feed, double startSeconds) {
        if (steppedBack) {
            feed.gap("time steps back in a file, which counts as a gap");
        }
        double now = startSeconds + seconds;
        // A collector forgets the values of a source that falls silent, and a file does not learn of that.
        boolean retell = steppedBack || now - toldSeconds > RETELL_SECONDS;
        toldSeconds = retell ? now : toldSeconds;
        for (int i = row.length; i < texts.length; i++) {
            String cell = inputs.get(i).equals(Inputs.TOOL) ? recording.station() : sample.conditions.material();
            String text = cell.isEmpty() ? texts[i] : cell;
            if (text != null && (retell || !text.equals(texts[i]))) {
                texts[i] = text;
                feed.text(i, now, text);
            }
        }
        System.arraycopy(sample.values, 0, row, 0, sample.values.length);
        for (int i = 0; i < numbers.size(); i++) {
            row[sample.values.length + i] = numbers.get(i).applyAsDouble(sample);
        }
        feed.row(now, row);
    }
}
