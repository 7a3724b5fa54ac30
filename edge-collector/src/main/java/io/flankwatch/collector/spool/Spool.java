package io.flankwatch.collector.spool;

import io.flankwatch.collector.spool.SpoolFolder.Left;
import io.flankwatch.collector.spool.SpoolFormat.Entry;
import io.flankwatch.collector.spool.SpoolFormat.Position;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.LaterFormatException;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.files.TextFile;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Numbers reports and keeps them until the broker has them. Any threads may add, and one takes. */
final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int MOST_SEGMENT_BYTES = 1 << 20;
    private static final int LEAST_SEGMENTS = 16;
    private static final long MOST_MEMORY_BYTES = 16 << 20;

    /** A disk that has refused is tried again after this many reports, about a minute's. */
    private static final int REPORTS_BEFORE_RETRY = 60;

    private final @Nullable SpoolFolder folder;
    private final long limitBytes;
    private final Consumer<String> warnings;
    private final Deque<Segment> segments;
    private @Nullable Segment writing;

    /** The segment that the sender has in hand. What may yet arrive is not dropped. */
    private @Nullable Segment sending;

    private String stream;
    private long sequence;
    private long acknowledged;
    private long dropped;
    private long bytes;
    private long memoryBytes;
    private long waiting;
    private boolean diskRefuses;
    private boolean closed;

    private Spool(@Nullable SpoolFolder folder, Left left, long limitBytes, Consumer<String> warnings) {
        this.folder = folder;
        this.limitBytes = limitBytes;
        this.warnings = warnings;
        segments = new ArrayDeque<>(left.segments());
        stream = left.stream();
        sequence = left.sequence();
        acknowledged = left.position().acknowledged();
        bytes = segments.stream().mapToLong(segment -> segment.bytes).sum();
        waiting = segments.stream().mapToLong(segment -> segment.waiting).sum();
        // The count belongs to an outage, and outlasts a restart in the middle of one.
        dropped = waiting > 0 ? left.position().dropped() : 0;
        diskRefuses = folder == null;
    }

    static Spool open(SpoolSettings settings, Consumer<String> warnings) {
        if (settings.folder() == null) {
            return new Spool(null, Left.nothing(), MOST_MEMORY_BYTES, warnings);
        }
        try {
            SpoolFolder folder = new SpoolFolder(settings.folder());
            try {
                return new Spool(folder, folder.read(), settings.limitBytes(), warnings);
            } catch (IOException | LaterFormatException e) {
                folder.close();
                throw new BadInputException(
                        e instanceof IOException
                                ? settings.folder() + ": " + e.getMessage()
                                : String.valueOf(e.getMessage()),
                        e);
            }
        } catch (IOException e) {
            BadInputException refusal = TextFile.unusable(settings.folder(), e);
            if (settings.chosen()) {
                throw new BadInputException("the spool cannot be kept in " + refusal.getMessage(), e);
            }
            warnings.accept("The spool cannot be kept in " + refusal.getMessage()
                    + ". Reports wait in memory, and are lost at a stop; set spool: {folder: ...}.");
            return new Spool(null, Left.nothing(), MOST_MEMORY_BYTES, warnings);
        }
    }

    /** Gives the report the spool's own stream and number. It is with the operating system on return, and never waits for a sync. */
    synchronized void add(MachineReport report) {
        if (closed) {
            return;
        }
        sequence++;
        int size = report.getSerializedSize() + 128;
        Segment segment = writing;
        if (segment == null
                || segment.bytes + size > segmentBytes()
                || (segment.inMemory() && folder != null && sequence % REPORTS_BEFORE_RETRY == 0)) {
            segment = begin(folder == null ? new Store.InMemory() : folder.storeFrom(sequence));
        }
        while (bytes + size > limitBytes && dropOldest(any -> true)) {}
        try {
            append(segment, report);
            diskRefuses = segment.inMemory();
        } catch (IOException e) {
            keepInMemory(report, e);
        }
        while (memoryBytes > MOST_MEMORY_BYTES && dropOldest(Segment::inMemory)) {}
        notifyAll();
    }

    private long segmentBytes() {
        return Math.min(MOST_SEGMENT_BYTES, limitBytes / LEAST_SEGMENTS);
    }

    private void append(Segment segment, MachineReport report) throws IOException {
        int before = segment.bytes;
        try {
            segment.append(new Entry(
                    sequence,
                    report.toBuilder()
                            .setStream(stream)
                            .setSequence(sequence)
                            .build()
                            .toByteArray()));
            waiting++;
        } finally {
            resized(segment, segment.bytes - before);
        }
    }

    private void keepInMemory(MachineReport report, IOException cause) {
        if (!diskRefuses) {
            warnings.accept(
                    "The spool cannot be written (" + cause.getMessage() + "). Reports wait in memory until it can.");
            // The disk will not remember these numbers, so a later run must not continue them.
            stream = UUID.randomUUID().toString();
        }
        diskRefuses = true;
        try {
            append(begin(new Store.InMemory()), report);
        } catch (IOException e) {
            throw new IllegalStateException("memory does not fail like a disk", e);
        }
    }

    private Segment begin(Store store) {
        Segment before = writing;
        if (before != null) {
            attempt(before.store::seal);
        }
        if (before != null && before.waiting == 0 && before != sending) {
            remove(before);
        }
        Segment segment = new Segment(store);
        segments.add(segment);
        writing = segment;
        return segment;
    }

    /** Frames go first, oldest first. False if there is nothing to give up. */
    private boolean dropOldest(Predicate<Segment> among) {
        Predicate<Segment> idle = among.and(segment -> segment != writing && segment != sending);
        Segment segment = segments.stream()
                .filter(idle)
                .filter(any -> !any.thinned)
                .findFirst()
                .or(() -> segments.stream().filter(idle).findFirst())
                .orElse(null);
        if (segment == null) {
            return false;
        }
        long had = segment.waiting;
        String what = thinOrEmpty(segment);
        if (had > segment.waiting) {
            giveUp(had - segment.waiting, "The spool is full", what);
        }
        if (segment.waiting == 0) {
            remove(segment);
        }
        return true;
    }

    private String thinOrEmpty(Segment segment) {
        int before = segment.bytes;
        if (!segment.thinned && segment.waiting > 0) {
            try {
                String frames = segment.thin(acknowledged);
                resized(segment, segment.bytes - before);
                return frames;
            } catch (IOException e) {
                warnings.accept(
                        "The spool cannot keep the tool changes among the frames that it drops: " + e.getMessage());
            }
        }
        segment.waiting = 0;
        return "the oldest, with any tool changes, readings and alarms among them";
    }

    private void giveUp(long reports, String why, String what) {
        dropped += reports;
        waiting -= reports;
        warnings.accept(why + ": dropped " + reports + (reports == 1 ? " report (" : " reports (") + what + ").");
        savePosition();
    }

    private void remove(Segment segment) {
        attempt(segment.store::delete);
        segments.remove(segment);
        resized(segment, -segment.bytes);
    }

    private void resized(Segment segment, int change) {
        bytes += change;
        memoryBytes += segment.inMemory() ? change : 0;
    }

    /** For a source that can wait: returns when the next report will push nothing out. */
    synchronized void awaitRoom() throws InterruptedException {
        while (!closed && waiting > 0 && (bytes > limitBytes * 3 / 4 || memoryBytes > MOST_MEMORY_BYTES / 2)) {
            wait();
        }
    }

    /** The oldest reports that the broker does not have; none if none came in time. They are safe from a power cut. */
    List<Entry> take(Duration patience) throws InterruptedException, IOException {
        Segment segment;
        int from;
        int to;
        long expected;
        long after;
        synchronized (this) {
            awaitWhile(() -> waiting == 0, patience);
            segment =
                    segments.stream().filter(any -> any.waiting > 0).findFirst().orElse(null);
            sending = segment;
            if (segment == null) {
                return List.of();
            }
            from = segment.sentBytes;
            to = segment.bytes;
            expected = segment.waiting;
            after = acknowledged;
        }
        List<Entry> entries = segment.syncAndRead(from, to, after);
        synchronized (this) {
            if (entries.size() < expected) {
                segment.waiting -= expected - entries.size();
                giveUp(expected - entries.size(), "The spool is damaged", "after number " + after);
                if (segment == writing) {
                    attempt(segment.store::seal);
                    writing = null;
                }
            }
            segment.takenBytes = to;
            segment.taken = entries.size();
            settle(segment);
        }
        return entries;
    }

    /** The broker has the first of the entries that were taken last, up to this number. */
    synchronized void acknowledge(long upTo, int count) {
        Segment segment = sending;
        if (segment != null && !closed) {
            acknowledged = upTo;
            segment.waiting -= count;
            segment.taken -= count;
            waiting -= count;
            savePosition();
            settle(segment);
        }
    }

    /** The broker will never take this one, which is the first of those taken. */
    synchronized void refused(Entry entry, String why) {
        dropped++;
        warnings.accept("The broker refuses report " + entry.sequence() + ", which is dropped: " + why);
        acknowledge(entry.sequence(), 1);
    }

    /** The newest segment stays though it has been sent, since it holds the numbering. */
    private void settle(Segment segment) {
        if (segment.taken == 0) {
            segment.sentBytes = segment.takenBytes;
            sending = null;
        }
        while (segments.size() > 1 && segments.getFirst().waiting == 0) {
            remove(segments.getFirst());
        }
        notifyAll();
    }

    private void savePosition() {
        if (folder != null) {
            attempt(() -> folder.save(new Position(acknowledged, dropped)));
        }
    }

    /** Bounds what a power cut costs while the broker is away. */
    void sync() {
        List<Segment> all;
        synchronized (this) {
            all = List.copyOf(segments);
        }
        all.forEach(segment -> attempt(segment.store::sync));
    }

    /** False if reports are still waiting after this time. */
    synchronized boolean awaitEmpty(Duration patience) throws InterruptedException {
        awaitWhile(() -> waiting > 0, patience);
        return waiting == 0;
    }

    private synchronized void awaitWhile(BooleanSupplier condition, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        for (long left = patience.toMillis();
                left > 0 && condition.getAsBoolean();
                left = (deadline - System.nanoTime()) / 1_000_000) {
            wait(left);
        }
    }

    synchronized Backlog backlog() {
        long unsent = segments.stream()
                .filter(segment -> segment.waiting > 0)
                .mapToLong(segment -> segment.bytes - segment.sentBytes)
                .sum();
        return new Backlog(waiting, unsent, limitBytes, dropped);
    }

    private interface Chore {
        void run() throws IOException;
    }

    /** A chore that fails costs at most a repeat or some space, and a failing disk is reported when it is written to. */
    private static void attempt(Chore chore) {
        try {
            chore.run();
        } catch (IOException e) {
            LOG.debug("A chore of the spool failed", e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        sync();
        segments.forEach(segment -> attempt(segment.store::seal));
        if (folder != null) {
            attempt(folder::close);
        }
        notifyAll();
    }
}
