package io.flankwatch.collector.spool;

import io.flankwatch.core.LaterFormatException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/** The bytes of a spool, as docs/spool.md lays them out. Every part has a CRC-32C, and damage costs only the part that it hits. */
final class SpoolFormat {
    static final int VERSION = 1;
    static final int HEADER_BYTES = 16;

    private static final int SEGMENT_MARK = 0x46575350;
    private static final int POSITION_MARK = 0x46575053;
    private static final int ENTRY_MARK = 0xF1A9C0DE;
    private static final int ENTRY_OVERHEAD = 20;
    private static final int POSITION_BYTES = 28;
    private static final int THINNED = 1;

    /** A numbered MachineReport, serialised. */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(long sequence, byte[] report) {}

    /** @param cleanEnd false if bytes that are no entry follow the last one */
    record Contents(List<Entry> entries, boolean cleanEnd) {}

    /** The last report that the broker has, and how many have been given up. */
    record Position(long acknowledged, long dropped) {}

    private SpoolFormat() {}

    /** A thinned segment has had its frames taken out, so gaps in its numbers are no damage. */
    static byte[] header(boolean thinned) {
        return sealed(ByteBuffer.allocate(HEADER_BYTES)
                .putInt(SEGMENT_MARK)
                .putInt(VERSION)
                .putInt(thinned ? THINNED : 0));
    }

    /** Refuses a later format. A damaged header is taken to be that of an ordinary segment. */
    static boolean isThinned(String file, byte[] segment) {
        return opened(file, segment, SEGMENT_MARK, HEADER_BYTES)
                .map(header -> header.getInt() == THINNED)
                .orElse(false);
    }

    static byte[] bytes(Entry entry) {
        return sealed(ByteBuffer.allocate(ENTRY_OVERHEAD + entry.report().length)
                .putInt(ENTRY_MARK)
                .putInt(entry.report().length)
                .putLong(entry.sequence())
                .put(entry.report()));
    }

    /** Finds every sound entry, whatever lies between them. */
    static Contents entries(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<Entry> entries = new ArrayList<>();
        int end = HEADER_BYTES;
        for (int at = 0; at + ENTRY_OVERHEAD <= bytes.length; ) {
            int length = in.getInt(at) == ENTRY_MARK ? in.getInt(at + 4) : -1;
            if (length >= 0
                    && length <= bytes.length - at - ENTRY_OVERHEAD
                    && isSealed(bytes, at, ENTRY_OVERHEAD + length)) {
                entries.add(new Entry(in.getLong(at + 8), Arrays.copyOfRange(bytes, at + 16, at + 16 + length)));
                at += ENTRY_OVERHEAD + length;
                end = at;
            } else {
                at++;
            }
        }
        return new Contents(entries, end >= bytes.length);
    }

    static byte[] bytes(Position position) {
        return sealed(ByteBuffer.allocate(POSITION_BYTES)
                .putInt(POSITION_MARK)
                .putInt(VERSION)
                .putLong(position.acknowledged())
                .putLong(position.dropped()));
    }

    /** Without a sound position all is sent again, and the estimator drops the repeats. */
    static Position position(String file, byte[] bytes) {
        return opened(file, bytes, POSITION_MARK, POSITION_BYTES)
                .map(in -> new Position(in.getLong(), in.getLong()))
                .orElse(new Position(0, 0));
    }

    private static Optional<ByteBuffer> opened(String file, byte[] bytes, int mark, int length) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length < length || in.getInt() != mark || !isSealed(bytes, 0, length)) {
            return Optional.empty();
        }
        int version = in.getInt();
        if (version != VERSION) {
            throw new LaterFormatException(file, version, VERSION);
        }
        return Optional.of(in);
    }

    private static byte[] sealed(ByteBuffer filled) {
        byte[] bytes = new byte[filled.capacity()];
        filled.get(0, bytes);
        ByteBuffer.wrap(bytes).putInt(filled.position(), checksum(bytes, 0, filled.position()));
        return bytes;
    }

    private static boolean isSealed(byte[] bytes, int from, int length) {
        return ByteBuffer.wrap(bytes).getInt(from + length - 4) == checksum(bytes, from, length - 4);
    }

    private static int checksum(byte[] bytes, int from, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, length);
        return (int) crc.getValue();
    }
}
