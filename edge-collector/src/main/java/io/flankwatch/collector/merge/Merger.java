package io.flankwatch.collector.merge;

import io.flankwatch.collector.machine.SamplePath;
import io.flankwatch.collector.machine.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes one series of samples of all sources. While one gives rows, each row is a sample at once, with the values that the
 * others held at its time. Otherwise samples are taken at a steady pace, up to the time that every live source has reached.
 * Time moves only on a source's word, so nothing is made up for one that has fallen silent. One thread at a time.
 */
final class Merger {
    private static final double TICK_SECONDS = 0.1;

    /** A longer step with no word in it is a hole in the data, not a value that held. */
    private static final double LONGEST_HOLD_SECONDS = 60;

    /** A change may still be on its way when the source says that there is none. */
    private static final double TRANSIT_SECONDS = 0.3;

    private static final int MOST_WAITING = 20_000;
    private static final int LONGEST_TEXT = 200;

    private final List<Track> tracks;
    private final SamplePath path;
    private final Consumer<String> notes;
    private @Nullable Track pace;
    private double lastSeconds = Double.NaN;

    Merger(List<Track> tracks, SamplePath path, Consumer<String> notes) {
        this.tracks = List.copyOf(tracks);
        this.path = path;
        this.notes = notes;
    }

    void connected(Track track, List<String> inputs) {
        track.live = true;
        if (!Stream.of(track.values).map(value -> value.name).toList().equals(inputs)) {
            track.values = inputs.stream().map(Value::new).toArray(Value[]::new);
            rewire();
        }
    }

    private void rewire() {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Track track : tracks) {
            for (Value value : track.values) {
                if (values.putIfAbsent(value.name, value) != null) {
                    notes.accept("two sources give " + value.name + "; that of " + track.setup.name() + " is not used");
                }
            }
        }
        path.use(values);
    }

    void change(Track track, int input, double source, double received, double number, @Nullable String text) {
        double seconds = Double.isFinite(source) ? time(track, source, received) : track.clock.now(received);
        String kept = text == null || text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT);
        track.add(seconds, track.values[input], Double.isFinite(number) ? number : Double.NaN, kept);
        if (!Double.isFinite(track.progress)) {
            track.applyAll();
        }
        moved(track);
    }

    void alive(Track track, double source, double received) {
        if (Double.isFinite(source)) {
            track.add(time(track, source, received), null, Double.NaN, null);
        } else {
            track.progress = Math.max(track.progress, track.clock.now(received) - TRANSIT_SECONDS);
        }
        moved(track);
    }

    void row(Track track, double source, double received, double[] row) {
        if (!track.sampling || source < track.clock.lastSource()) {
            startSampling(track, row.length);
        }
        track.progress = time(track, source, received);
        for (int i = 0; i < row.length; i++) {
            track.values[i].number = row[i];
        }
        if (track == pace) {
            sample(track.progress);
        }
    }

    private void startSampling(Track track, int inputs) {
        track.sampling = true;
        track.live = true;
        track.clock.restart();
        for (int i = 0; i < inputs; i++) {
            track.values[i].sampled = true;
        }
        choosePace();
        rewire();
    }

    private void choosePace() {
        pace = tracks.stream().filter(track -> track.sampling).findFirst().orElse(null);
        path.gap();
    }

    /** Its values are unknown from here on. A source that is not live holds no other back. */
    void lost(Track track, boolean live) {
        track.forget();
        track.live = live;
        if (track.sampling) {
            track.sampling = false;
            choosePace();
        } else if (pace == null && tracks.stream().noneMatch(other -> other != track && other.live)) {
            tickUntil(track.progress);
            track.applyAll();
            path.gap();
        }
        moved(track);
    }

    private double time(Track track, double source, double received) {
        double seconds = track.clock.time(source, received);
        if (track.clock.wasSetBack()) {
            track.applyAll();
            track.progress = seconds;
            if (pace == null || pace == track) {
                path.gap();
                lastSeconds = Double.NaN;
            }
        }
        return seconds;
    }

    private void moved(Track moved) {
        if (pace == null) {
            double reached = Double.POSITIVE_INFINITY;
            for (Track track : tracks) {
                if (track.live && Double.isFinite(track.progress)) {
                    reached = Math.min(reached, track.progress);
                }
            }
            tickUntil(moved.backlog() > MOST_WAITING ? moved.progress : reached);
        }
        if (moved.backlog() > MOST_WAITING) {
            moved.applyFirst();
        }
    }

    /** Stops short of the time itself, since more values of that instant may follow. */
    private void tickUntil(double seconds) {
        if (!Double.isFinite(seconds)) {
            return;
        }
        if (!(seconds - lastSeconds <= LONGEST_HOLD_SECONDS)) {
            path.gap();
            lastSeconds = seconds - TICK_SECONDS / 2;
        }
        while (lastSeconds + TICK_SECONDS < seconds && seconds < 1e12) {
            sample(lastSeconds + TICK_SECONDS);
        }
    }

    private void sample(double seconds) {
        lastSeconds = seconds;
        for (int t = 0; t < tracks.size(); t++) {
            tracks.get(t).advance(seconds);
        }
        path.sample(seconds);
    }
}
