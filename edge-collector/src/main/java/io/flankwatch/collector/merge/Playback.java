package io.flankwatch.collector.merge;

import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.SamplePath;
import io.flankwatch.collector.machine.Tap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes one recorded source through the merger on the caller's thread, with times that count from its first stamp. */
public final class Playback implements Feed {
    private static final int MOST_NOTES = 10;

    private final Track track = new Track(SourceSetup.recording());
    private final Merger merger;
    private final Consumer<String> notes;
    private final Set<String> noted = new HashSet<>();
    private double firstSeconds = Double.NaN;

    public Playback(Rules rules, Tap tap, Consumer<String> notes) {
        this.notes = notes;
        merger = new Merger(
                List.of(track), new SamplePath(rules, List.of(tap), (station, frame) -> {}, this::note), this::note);
    }

    @Override
    public void connected(List<String> inputs) {
        merger.connected(track, inputs);
    }

    @Override
    public void number(int input, double seconds, double value) {
        merger.change(track, input, sinceFirst(seconds), 0, value, null);
    }

    @Override
    public void text(int input, double seconds, @Nullable String value) {
        merger.change(track, input, sinceFirst(seconds), 0, Double.NaN, value);
    }

    @Override
    public void row(double seconds, double[] values) {
        merger.row(track, sinceFirst(seconds), 0, values);
    }

    @Override
    public void alive(double seconds) {
        merger.alive(track, sinceFirst(seconds), 0);
    }

    private double sinceFirst(double seconds) {
        firstSeconds = Double.isNaN(firstSeconds) ? seconds : firstSeconds;
        return seconds - firstSeconds;
    }

    @Override
    public void gap(String cause) {
        note(cause);
        merger.lost(track, true);
    }

    @Override
    public void note(String remark) {
        if (noted.size() < MOST_NOTES && noted.add(remark)) {
            notes.accept(Remarks.oneLine(remark));
        }
    }

    @Override
    public <T extends AutoCloseable> T own(T resource) {
        throw new UnsupportedOperationException("the reader of a recording closes what it opens");
    }

    public void end() {
        merger.lost(track, false);
    }
}
