package io.flankwatch.collector.merge;

import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.SamplePath;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.machine.Value;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.events.v1.SourceHealth;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The drivers of one lathe, each running on a thread of its own into one path. */
public final class Connections implements AutoCloseable {
    private final List<Link> links;
    private final List<Thread> threads;
    private final Merger merger;
    private final SamplePath path;
    private final Remarks remarks;
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();

    /** A value as it stands; its text is empty if it is not known. */
    public record Shown(String source, String name, String text, double number) {}

    /** Starts the drivers. The frames go out with their station. */
    public Connections(
            List<SourceSetup> sources, Rules rules, List<Tap> taps, BiConsumer<String, Frame> out, Clock clock) {
        this(sources, rules, taps, out, new Bookmarks(null), clock);
    }

    /** The same, with each source going on from its bookmark. */
    public Connections(
            List<SourceSetup> sources,
            Rules rules,
            List<Tap> taps,
            BiConsumer<String, Frame> out,
            Bookmarks earlier,
            Clock clock) {
        remarks = new Remarks("lathe", clock);
        path = new SamplePath(rules, taps, out, remarks);
        List<Track> tracks = sources.stream().map(Track::new).toList();
        merger = new Merger(tracks, path, remarks);
        links = tracks.stream()
                .map(track -> new Link(
                        track, merger, earlier.read(track.setup.name()), clock, e -> failure.compareAndSet(null, e)))
                .toList();
        threads = links.stream()
                .map(link -> new Thread(link, "source-" + link.track.setup.name()))
                .toList();
        for (Thread thread : threads) {
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((dead, e) ->
                    failure.compareAndSet(null, new UnavailableException(dead.getName() + " has stopped: " + e, e)));
            thread.start();
        }
    }

    /** To be called several times a second. Returns false when every source has ended, and throws what went wrong behind them. */
    public boolean watch() {
        links.forEach(Link::watch);
        boolean ended = links.stream().allMatch(Link::ended);
        RuntimeException failed = failure.get();
        if (failed != null) {
            throw failed;
        }
        return !ended;
    }

    /** By the name of the source. */
    public Map<String, Bookmark> bookmarks() {
        Map<String, Bookmark> marks = new HashMap<>();
        links.forEach(link -> link.bookmark().ifPresent(mark -> marks.put(link.track.setup.name(), mark)));
        return marks;
    }

    /** The lines of the configuration that do not fit what the sources have. */
    public List<String> mistakes() {
        return links.stream().flatMap(link -> link.mistakes().stream()).toList();
    }

    public List<SourceHealth> health() {
        return links.stream()
                .map(link -> link.health(link.equals(links.get(0)) ? remarks.recent() : ""))
                .toList();
    }

    /** As of the last sample. */
    public List<Shown> values() {
        return shown((track, value) -> value);
    }

    /** As last received, which for a slow source is well ahead of the last sample. */
    public List<Shown> received() {
        return shown(Track::latest);
    }

    private List<Shown> shown(BiFunction<Track, Value, Value> version) {
        synchronized (merger) {
            return links.stream()
                    .flatMap(link -> Stream.of(link.track.values)
                            .map(value -> version.apply(link.track, value))
                            .map(value -> new Shown(link.track.setup.name(), value.name, value.asText(), value.number)))
                    .toList();
        }
    }

    /** Reads the lathe's state while nothing changes it. */
    public <T> T state(Function<MachineState, T> reader) {
        synchronized (merger) {
            return reader.apply(path.state());
        }
    }

    @Override
    public void close() {
        links.forEach(Link::stop);
        threads.forEach(Thread::interrupt);
    }
}
