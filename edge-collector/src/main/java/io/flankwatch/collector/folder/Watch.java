package io.flankwatch.collector.folder;

import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.folder.Listing.Seen;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import io.flankwatch.files.TextFile;
import io.flankwatch.files.recording.Recording;
import io.flankwatch.files.table.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** One run over a folder: finds what is new, dates it, and feeds it in order. */
final class Watch {
    /** A file that has grown is kept open for this long, unless another waits. */
    private static final long FOLLOW_MS = 60_000;

    private static final long BOOKMARK_MS = 100;
    private static final double NOTABLE_LEAD_SECONDS = 60;

    private final FolderDriver.Options options;
    private final Listing listing;
    private final Bookmarks bookmarks;
    private final Feed feed;
    private final Clock clock;
    private final Consumer<String> notes;

    /** These are tried again when they change, or with the next configuration. */
    private final Map<Path, Seen> refused = new HashMap<>();

    private double reachedSeconds;

    /** A file as a first reading found it. */
    private record Surveyed(Seen seen, long skipped, double seconds, boolean growing) {}

    Watch(FolderDriver.Options options, Bookmarks bookmarks, Feed feed, Clock clock, Consumer<String> notes) {
        this.options = options;
        this.bookmarks = bookmarks;
        this.feed = feed;
        this.clock = clock;
        this.notes = notes;
        listing = new Listing(options.folder(), options.names(), options.settleMs(), clock);
    }

    /** A rehearsal reads only the newest file, and leaves its last values to be looked at. */
    void run(boolean rehearsal) throws IOException {
        List<Seen> first = listing.look();
        if (rehearsal) {
            first.stream().limit(Math.max(0, first.size() - 1)).forEach(seen -> refused.put(seen.file(), seen));
        }
        if (unread(first).isEmpty()) {
            feed.waiting("no new file is in " + options.folder());
        }
        while (true) {
            List<Surveyed> batch = survey(unread(listing.look()));
            double[] starts = starts(batch);
            for (int i = 0; i < starts.length; i++) {
                play(batch.get(i), starts[i]);
                if (!rehearsal) {
                    feed.gap("");
                }
            }
            listing.pause();
        }
    }

    private List<Seen> unread(List<Seen> files) {
        return files.stream()
                .filter(seen -> !bookmarks.isRead(seen) && !seen.equals(refused.get(seen.file())))
                .toList();
    }

    /** The files that can be read now. Only the last may be growing. */
    private List<Surveyed> survey(List<Seen> unread) throws IOException {
        List<Surveyed> batch = new ArrayList<>();
        for (Seen seen : unread) {
            boolean resting = listing.rests(seen);
            Input input = options.columns().recording(seen.file());
            if (!resting && (!listing.keepsChanging(seen) || !input.isPlainText())) {
                break;
            }
            long skipped = bookmarks.rowsRead(seen);
            try (Recording recording = Recording.open(input, new Findings(note -> {}))) {
                FileRows rows = new FileRows(recording, skipped);
                while (rows.next()) {
                    // Only its length is wanted.
                }
                // A second row shows that the headings are whole.
                boolean growing = (!resting || skipped > 0)
                        && rows.read() > 1
                        && input.isPlainText()
                        && seen.equals(unread.get(unread.size() - 1));
                if (!resting && !growing) {
                    break;
                }
                batch.add(new Surveyed(seen, skipped, rows.seconds(), growing));
            } catch (BadInputException e) {
                if (!resting) {
                    break;
                }
                refuse(seen, e);
            }
        }
        return batch;
    }

    private void refuse(Seen seen, BadInputException cause) {
        refused.put(seen.file(), seen);
        feed.waiting(FileColumns.inSettings(cause));
    }

    /** A file ends when it was saved. Those that were copied in together are moved back until each has room. */
    private double[] starts(List<Surveyed> batch) {
        double[] starts = new double[batch.size()];
        double latest = clock.millis() / 1000.0;
        for (int i = starts.length - 1; i >= 0; i--) {
            Surveyed file = batch.get(i);
            starts[i] = Math.min(latest, file.seen().savedMs() / 1000.0) - file.seconds();
            latest = starts[i] - FileRows.BREAK_SECONDS;
        }
        return starts;
    }

    private void play(Surveyed file, double wantedSeconds) throws IOException {
        Seen seen = file.seen();
        if (wantedSeconds < 0) {
            refuse(
                    seen,
                    new BadInputException(
                            seen.file() + ": it would begin before 1970; is time_s in seconds, and its date right?"));
            return;
        }
        Findings findings = new Findings(notes);
        try (Playing playing =
                new Playing(file, Math.max(wantedSeconds, reachedSeconds + FileRows.BREAK_SECONDS), findings)) {
            playing.run();
        } catch (BadInputException e) {
            refuse(seen, e);
            return;
        }
        try {
            findings.failIfRowsWereBad();
        } catch (BadInputException e) {
            feed.note(FileColumns.inSettings(e));
        }
        if (reachedSeconds > clock.millis() / 1000.0 + NOTABLE_LEAD_SECONDS) {
            feed.note("the files hold more time than has passed, so they are dated into the future");
        }
    }

    /** One file on its way into the feed. */
    private final class Playing implements AutoCloseable {
        private final Surveyed file;
        private final double startSeconds;
        private final Findings findings;
        private final Tail tail;
        private Seen seen;
        private Bookmark mark;
        private long fed;
        private long markedMs = clock.millis();

        Playing(Surveyed file, double startSeconds, Findings findings) {
            this.file = file;
            this.startSeconds = startSeconds;
            this.findings = findings;
            seen = file.seen();
            fed = file.skipped();
            try {
                mark = Bookmark.unfinished(seen, fed);
                tail = new Tail(seen.file());
            } catch (IOException e) {
                throw TextFile.unusable(seen.file(), e);
            }
        }

        void run() throws IOException {
            Input input = options.columns().recording(seen.file());
            try (Recording recording = Recording.open(input.isPlainText() ? input.from(tail) : input, findings)) {
                FileRows rows = new FileRows(recording, file.skipped());
                if (file.growing()) {
                    tail.follow(this::awaitMore);
                }
                feed.connected(rows.inputs());
                while (rows.next()) {
                    rows.feed(feed, startSeconds);
                    reachedSeconds = startSeconds + rows.seconds();
                    fed = rows.read();
                    if (fed % 64 == 0 && Math.abs(clock.millis() - markedMs) > BOOKMARK_MS) {
                        markedMs = clock.millis();
                        bookmarks.put(mark.at(fed));
                    }
                }
                mark = mark.finished(seen);
                notes.accept(String.format(
                        Locale.ROOT,
                        "%s: read %d rows over %.3f s, with %s",
                        seen.file(),
                        fed - file.skipped(),
                        rows.seconds(),
                        String.join(", ", rows.inputs())));
            }
        }

        private boolean awaitMore() throws IOException {
            bookmarks.put(mark.at(fed));
            listing.pause();
            List<Seen> files = listing.look();
            Seen now = files.stream()
                    .filter(any -> any.file().equals(seen.file()))
                    .findFirst()
                    .orElse(null);
            if (now == null || !mark.isIn(now.file())) {
                return false;
            }
            if (!now.equals(seen)) {
                seen = now;
                mark = Bookmark.unfinished(now, fed);
                return true;
            }
            boolean anotherWaits = unread(files).size() > 1;
            return !listing.rests(now) || (!anotherWaits && listing.restMs(now) < FOLLOW_MS);
        }

        @Override
        public void close() throws IOException {
            try (tail) {
                bookmarks.put(mark.at(fed));
            }
        }
    }
}
