package io.flankwatch.collector.merge;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.events.v1.SourceState;
import java.io.IOException;
import java.time.Clock;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Keeps one driver running, and knows how it is doing. All that it does to the merger is under the merger's lock. */
final class Link implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    private static final long FIRST_PAUSE_MS = 250;
    private static final long LONGEST_PAUSE_MS = 8000;

    final Track track;
    private final Merger merger;
    private final Clock clock;
    private final Remarks remarks;
    private final Consumer<RuntimeException> failure;
    private final Set<String> wrongValues = new LinkedHashSet<>();
    private final String earlierPlace;
    private final double earlierOffset;
    private String place = "";
    private SourceState state = SourceState.SOURCE_STATE_CONNECTING;
    private String trouble = "";
    private long heardMs;
    private long valueMs;
    private @Nullable Session session;
    private boolean stopped;
    private boolean unanswered;
    private volatile @Nullable BadInputException mistake;

    /** A failure behind the merger is not the driver's, and goes to the consumer. */
    Link(Track track, Merger merger, @Nullable Bookmark earlier, Clock clock, Consumer<RuntimeException> failure) {
        this.track = track;
        this.merger = merger;
        this.clock = clock;
        this.failure = failure;
        remarks = new Remarks(track.setup.name(), clock);
        earlierPlace = earlier == null ? "" : earlier.place();
        earlierOffset = earlier == null ? Double.NaN : earlier.offsetSeconds();
    }

    @Override
    public void run() {
        long pauseMs = FIRST_PAUSE_MS;
        for (Session now = begin(); now != null; now = begin()) {
            long startMs = clock.millis();
            try {
                track.setup.driver().run(now);
                now.end(SourceState.SOURCE_STATE_ENDED, "");
            } catch (IOException | InterruptedException | RuntimeException e) {
                LOG.debug("{} failed", track.setup.name(), e);
                mistake = e instanceof BadInputException bad ? bad : null;
                now.end(
                        SourceState.SOURCE_STATE_CONNECTING,
                        e.getMessage() == null ? UnavailableException.rootMessage(e) : e.getMessage());
            }
            now.release();
            pauseMs = clock.millis() - startMs > LONGEST_PAUSE_MS && valueMs > startMs ? FIRST_PAUSE_MS : pauseMs;
            if (ended() || !pause(pauseMs)) {
                return;
            }
            pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS);
        }
    }

    private boolean pause(long millis) {
        try {
            Thread.sleep(millis);
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }

    private @Nullable Session begin() {
        synchronized (merger) {
            session = stopped ? null : new Session();
            return session;
        }
    }

    /** What kept the last run from connecting, if the configuration or the source's data was at fault; else the values that are wrong. */
    List<String> mistakes() {
        synchronized (merger) {
            BadInputException last = mistake;
            return last != null && state != SourceState.SOURCE_STATE_CONNECTED
                    ? List.of(String.valueOf(last.getMessage()))
                    : List.copyOf(wrongValues);
        }
    }

    Optional<Bookmark> bookmark() {
        synchronized (merger) {
            return place.isEmpty() ? Optional.empty() : Optional.of(new Bookmark(place, track.clock.offsetSeconds()));
        }
    }

    boolean ended() {
        synchronized (merger) {
            return state == SourceState.SOURCE_STATE_ENDED;
        }
    }

    /** Gives up a connection that has been silent for too long. */
    void watch() {
        Session silent;
        synchronized (merger) {
            silent = session;
            if (silent == null
                    || !silent.open
                    || !track.live
                    || clock.millis() - heardMs < 1000 * track.setup.timeoutSeconds()) {
                return;
            }
            String cause = "nothing came for " + Context.plain(track.setup.timeoutSeconds()) + " s";
            if (!track.setup.driver().restartsWhenSilent()) {
                enter(SourceState.SOURCE_STATE_SILENT, cause);
                merger.lost(track, false);
                return;
            }
            silent.end(SourceState.SOURCE_STATE_SILENT, cause);
        }
        silent.closeAll();
    }

    void stop() {
        Session last;
        synchronized (merger) {
            stopped = true;
            last = session;
            if (last != null) {
                last.end(state, trouble);
            }
        }
        if (last != null) {
            last.closeAll();
        }
    }

    private void enter(SourceState next, String why) {
        String line = Remarks.oneLine(why);
        if (next != state || !line.equals(trouble)) {
            LOG.atLevel(line.isEmpty() ? Level.INFO : Level.WARN)
                    .log(
                            "{}: {}",
                            track.setup.name(),
                            line.isEmpty()
                                    ? next.name()
                                            .substring("SOURCE_STATE_".length())
                                            .toLowerCase(Locale.ROOT)
                                    : line);
        }
        state = next;
        trouble = line;
    }

    /** The remark is on the machine as a whole. */
    SourceHealth health(String remark) {
        synchronized (merger) {
            String frozen = track.frozen() && track.live
                    ? "no value has changed for over " + Context.plain(track.setup.frozenSeconds()) + " s"
                    : "";
            SourceHealth.Builder health = SourceHealth.newBuilder()
                    .setName(track.setup.name())
                    .setDriver(track.setup.kind())
                    .setState(state)
                    .setDetail(Stream.of(
                                    trouble,
                                    remarks.recent(),
                                    remark,
                                    frozen,
                                    wrongValues.stream().findFirst().orElse(""))
                            .filter(text -> !text.isEmpty())
                            .findFirst()
                            .orElse(""));
            if (valueMs > 0) {
                health.setLastValueMs(valueMs);
            }
            if (!Double.isNaN(track.clock.skewSeconds())) {
                health.setClockSkewMs(Math.round(1000 * track.clock.skewSeconds()));
            }
            return health.build();
        }
    }

    /** One run of the driver. What its libraries still deliver after the end is dropped. */
    private final class Session implements Feed {
        private final Thread thread = Thread.currentThread();
        private final Deque<AutoCloseable> owned = new ConcurrentLinkedDeque<>();
        private volatile boolean open = true;

        @Override
        public void connected(List<String> inputs) {
            deliver(() -> {
                heardMs = clock.millis();
                // A source that was silent, or last took the connection and never answered, stays so until it speaks.
                if (state != SourceState.SOURCE_STATE_SILENT && !unanswered) {
                    enter(SourceState.SOURCE_STATE_CONNECTED, "");
                }
                unanswered = true;
                wrongValues.clear();
                merger.connected(track, inputs);
            });
        }

        @Override
        public void number(int input, double seconds, double value) {
            deliver(() -> merger.change(track, input, seconds, heard(true), value, null));
        }

        @Override
        public void text(int input, double seconds, @Nullable String value) {
            deliver(() -> merger.change(track, input, seconds, heard(true), Double.NaN, value));
        }

        @Override
        public void row(double seconds, double[] values) {
            synchronized (merger) {
                try {
                    if (open && Double.isFinite(seconds)) {
                        merger.row(track, seconds, heard(true), values);
                    }
                } catch (RuntimeException e) {
                    failure.accept(e);
                }
            }
        }

        @Override
        public void alive(double seconds) {
            deliver(() -> merger.alive(track, seconds, heard(Double.isFinite(seconds))));
        }

        @Override
        public void gap(String cause) {
            if (!cause.isEmpty()) {
                note(cause);
            }
            deliver(() -> merger.lost(track, track.live));
        }

        @Override
        public void waiting(String why) {
            deliver(() -> {
                enter(SourceState.SOURCE_STATE_CONNECTING, why);
                merger.lost(track, false);
            });
        }

        @Override
        public void backlogUntil(double seconds) {
            deliver(() -> track.clock.assume(
                    Double.isNaN(earlierOffset) ? clock.millis() / 1000.0 - seconds : earlierOffset));
        }

        @Override
        public void reached(String now) {
            deliver(() -> place = now);
        }

        @Override
        public String earlierPlace() {
            return earlierPlace;
        }

        @Override
        public void note(String remark) {
            remarks.accept(remark);
        }

        @Override
        public void mistake(BadInputException wrong) {
            String line = Remarks.oneLine(String.valueOf(wrong.getMessage()));
            deliver(() -> {
                if (wrongValues.add(line)) {
                    LOG.warn("{}: {}", track.setup.name(), line);
                }
            });
        }

        @Override
        public <T extends AutoCloseable> T own(T resource) {
            owned.push(resource);
            if (!open) {
                closeAll();
            }
            return resource;
        }

        private void deliver(Runnable step) {
            synchronized (merger) {
                try {
                    if (open) {
                        step.run();
                    }
                } catch (RuntimeException e) {
                    failure.accept(e);
                }
            }
        }

        /** Returns the time of receipt. */
        private double heard(boolean value) {
            heardMs = clock.millis();
            valueMs = value ? heardMs : valueMs;
            track.live = true;
            unanswered = false;
            if (state != SourceState.SOURCE_STATE_CONNECTED) {
                enter(SourceState.SOURCE_STATE_CONNECTED, "");
            }
            return heardMs / 1000.0;
        }

        /** The thread is interrupted only here, under the lock, so never while it writes a report. */
        void end(SourceState next, String why) {
            deliver(() -> {
                open = false;
                if (!Thread.currentThread().equals(thread)) {
                    thread.interrupt();
                }
                enter(next, why);
                merger.lost(track, false);
            });
        }

        /** Called by the driver's thread after the end, when no further interrupt of this run can come. */
        void release() {
            boolean unused = Thread.interrupted();
            closeAll();
        }

        void closeAll() {
            for (AutoCloseable resource = owned.poll(); resource != null; resource = owned.poll()) {
                try {
                    resource.close();
                } catch (Exception e) {
                    LOG.debug("{} did not close cleanly", track.setup.name(), e);
                }
            }
        }
    }
}
