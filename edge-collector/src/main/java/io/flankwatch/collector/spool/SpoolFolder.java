package io.flankwatch.collector.spool;

import io.flankwatch.collector.spool.SpoolFormat.Contents;
import io.flankwatch.collector.spool.SpoolFormat.Entry;
import io.flankwatch.collector.spool.SpoolFormat.Position;
import io.flankwatch.core.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;

/** A spool's files, which one collector at a time may have. */
final class SpoolFolder implements Closeable {
    /** Several times the largest that is written; the rest of a longer file is not a spool's. */
    private static final int MOST_SEGMENT_BYTES = 8 << 20;

    private final Path folder;
    private final FileChannel lock;

    /** What an earlier run left, and how the numbering goes on. */
    record Left(List<Segment> segments, Position position, String stream, long sequence) {
        static Left nothing() {
            return new Left(List.of(), new Position(0, 0), UUID.randomUUID().toString(), 0);
        }
    }

    SpoolFolder(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!locked()) {
            lock.close();
            throw new BadInputException(folder
                    + ": another collector is using this spool; stop that one, or give this one a folder of its own");
        }
    }

    private boolean locked() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    Store storeFrom(long sequence) {
        return new Store.OnDisk(folder.resolve(String.format(Locale.ROOT, "%018d.spool", sequence)));
    }

    void save(Position position) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(folder.resolve("position").toFile(), "rw")) {
            file.write(SpoolFormat.bytes(position));
        }
    }

    /**
     * The stream goes on only if its last number is beyond doubt. To use one twice would have new reports dropped as
     * repeats, whereas a new stream costs nothing.
     */
    Left read() throws IOException {
        Path positionFile = folder.resolve("position");
        Position position = SpoolFormat.position(
                positionFile.toString(),
                Files.exists(positionFile) ? new Store.OnDisk(positionFile).read(0, 1000) : new byte[0]);
        List<Segment> segments = new ArrayList<>();
        String stream = "";
        long sequence = 0;
        for (Path file : segmentFiles()) {
            long first = Long.parseLong(file.getFileName().toString().replace(".spool", ""));
            Segment segment = new Segment(new Store.OnDisk(file));
            byte[] bytes = segment.store.read(0, MOST_SEGMENT_BYTES);
            segment.thinned = SpoolFormat.isThinned(file.toString(), bytes);
            Contents contents = SpoolFormat.entries(bytes);
            List<Entry> entries = contents.entries();
            long last = entries.isEmpty()
                    ? first - 1
                    : entries.get(entries.size() - 1).sequence();
            long lastBegun = contents.cleanEnd() ? last : last + 1;
            segment.bytes = bytes.length;
            segment.waiting = segment.thinned
                    ? entries.stream()
                            .filter(entry -> entry.sequence() > position.acknowledged())
                            .count()
                    : Math.max(0, lastBegun - Math.max(first - 1, position.acknowledged()));
            segments.add(segment);
            boolean certain =
                    contents.cleanEnd() && !entries.isEmpty() && !segment.thinned && last >= position.acknowledged();
            stream = certain ? Segment.report(entries.get(entries.size() - 1)).getStream() : "";
            sequence = Math.max(sequence, Math.max(first, lastBegun));
        }
        return new Left(
                segments,
                position,
                stream.isEmpty() ? UUID.randomUUID().toString() : stream,
                Math.max(sequence, position.acknowledged()));
    }

    private List<Path> segmentFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("\\d{18}\\.spool"))
                    .sorted()
                    .toList();
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
