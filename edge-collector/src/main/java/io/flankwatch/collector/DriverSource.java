package io.flankwatch.collector;

import io.flankwatch.collector.machine.Rules;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.merge.Bookmark;
import io.flankwatch.collector.merge.Bookmarks;
import io.flankwatch.collector.merge.Connections;
import io.flankwatch.collector.merge.SourceSetup;
import io.flankwatch.collector.output.Output;
import io.flankwatch.events.v1.SourceHealth;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A real lathe: its drivers, merged. */
public final class DriverSource implements Source {
    private static final long WATCH_MS = 250;
    private static final int WATCHES_PER_BATCH = 4;

    private final List<SourceSetup> sources;
    private final Rules rules;
    private final List<Function<ReportStream, Tap>> taps;
    private final Bookmarks bookmarks;
    private final Clock clock;
    private volatile @Nullable Connections running;
    private volatile List<Output> outputs = List.of();

    /** The taps are made when it runs, and only then. */
    public DriverSource(List<SourceSetup> sources, Rules rules, List<Function<ReportStream, Tap>> taps, Clock clock) {
        this(sources, rules, taps, new Bookmarks(null), clock);
    }

    DriverSource(
            List<SourceSetup> sources,
            Rules rules,
            List<Function<ReportStream, Tap>> taps,
            Bookmarks bookmarks,
            Clock clock) {
        this.bookmarks = bookmarks;
        this.sources = List.copyOf(sources);
        this.rules = rules;
        this.taps = List.copyOf(taps);
        this.clock = clock;
    }

    public List<SourceSetup> sources() {
        return sources;
    }

    public Rules rules() {
        return rules;
    }

    /** Starts the drivers with none of the configured taps, so that nothing is sent or written to the machine. */
    public Connections connect(List<Tap> watchers) {
        sources.forEach(source -> source.driver().rehearse());
        return new Connections(sources, rules, watchers, (station, frame) -> {}, clock);
    }

    @Override
    public boolean simulated() {
        return false;
    }

    @Override
    public List<SourceHealth> health() {
        Connections connections = running;
        return connections == null ? List.of() : connections.health();
    }

    @Override
    public List<Output> outputs() {
        return outputs;
    }

    @Override
    public void run(ReportStream out) throws InterruptedException {
        List<Tap> made = taps.stream().map(tap -> tap.apply(out)).toList();
        outputs = made.stream().flatMap(tap -> tap.outputs().stream()).toList();
        try (Connections connections = new Connections(
                sources, rules, made, (station, frame) -> out.add(station, frame.timeMs(), frame), bookmarks, clock)) {
            running = connections;
            for (long watch = 1; connections.watch(); watch++) {
                Thread.sleep(WATCH_MS);
                if (watch % WATCHES_PER_BATCH == 0) {
                    Map<String, Bookmark> reached = connections.bookmarks();
                    out.flush();
                    bookmarks.save(reached);
                }
            }
        } finally {
            made.forEach(Tap::close);
            out.flush();
        }
    }
}
