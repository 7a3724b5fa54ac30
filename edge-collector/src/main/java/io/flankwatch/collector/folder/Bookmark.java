package io.flankwatch.collector.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.collector.folder.Listing.Seen;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * How far a file has been read.
 *
 * @param modifiedMs as the file had it when it was read to its end, or {@link #UNFINISHED}
 * @param checksum of both ends of its first {@code size} bytes, which tells a file that has grown from another of its name
 */
record Bookmark(String name, String key, long size, long modifiedMs, long checksum, long rows) {
    private static final long UNFINISHED = -1;
    private static final int END_BYTES = 4096;
    private static final Pattern LINE =
            Pattern.compile("(\\S+) (\\S+) (\\d{1,18}) (-?\\d{1,18}) (\\d{1,10}) (\\d{1,18}) \\.");

    static Bookmark unfinished(Seen seen, long rows) throws IOException {
        return new Bookmark(seen.name(), seen.key(), seen.size(), UNFINISHED, checksum(seen.file(), seen.size()), rows);
    }

    Bookmark at(long rowsRead) {
        return new Bookmark(name, key, size, modifiedMs, checksum, rowsRead);
    }

    Bookmark finished(Seen seen) {
        return new Bookmark(name, key, size, seen.modifiedMs(), checksum, rows);
    }

    boolean covers(Seen seen) {
        return size == seen.size() && modifiedMs == seen.modifiedMs();
    }

    /** True if the file still begins with what was read. */
    boolean isIn(Path file) {
        try {
            return checksum(file, size) == checksum;
        } catch (IOException shorterOrGone) {
            return false;
        }
    }

    private static long checksum(Path file, long size) throws IOException {
        CRC32C crc = new CRC32C();
        byte[] end = new byte[(int) Math.min(size, END_BYTES)];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            for (long from : new long[] {0, size - end.length}) {
                in.seek(from);
                in.readFully(end);
                crc.update(end);
            }
        }
        return crc.getValue();
    }

    /** The dot shows that the line is whole. */
    String line() {
        return String.format(
                Locale.ROOT,
                "%s %s %d %d %d %d .\n",
                URLEncoder.encode(name, UTF_8),
                URLEncoder.encode(key, UTF_8),
                size,
                modifiedMs,
                checksum,
                rows);
    }

    /** Empty for a damaged line. */
    static Optional<Bookmark> parse(String line) {
        Matcher parts = LINE.matcher(line);
        try {
            return !parts.matches()
                    ? Optional.empty()
                    : Optional.of(new Bookmark(
                            URLDecoder.decode(parts.group(1), UTF_8),
                            URLDecoder.decode(parts.group(2), UTF_8),
                            Long.parseLong(parts.group(3)),
                            Long.parseLong(parts.group(4)),
                            Long.parseLong(parts.group(5)),
                            Long.parseLong(parts.group(6))));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
