package io.flankwatch.collector.raw;

import io.flankwatch.collector.driver.Feed;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads rows of binary numbers, plain or in numbered blocks. Each is fed as soon as its last byte has come. */
final class BinaryRows {
    /** The last character is the layout's version. */
    private static final ByteBuffer MARK = ByteBuffer.wrap(new byte[] {'F', 'W', 'R', '1'});

    private static final int HEADER_BYTES = 16;

    private final Layout layout;
    private final Rows rows;
    private final Feed feed;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private final int rowBytes;
    private final int[] places;
    private final double[] numbers;
    private long rowsLeft;

    /** The number that the next block's first row must have; negative if any will do. */
    private long expected = -1;

    private boolean searching;

    BinaryRows(Layout layout, Rows rows, Feed feed) {
        this.layout = layout;
        this.rows = rows;
        this.feed = feed;
        buffer.order(layout.order());
        rowBytes = layout.columns() * layout.encoding().bytes;
        places = layout.values().stream()
                .mapToInt(value -> value.address() * layout.encoding().bytes)
                .toArray();
        numbers = new double[places.length];
        rowsLeft = layout.framing() == Layout.Framing.PLAIN ? Long.MAX_VALUE : 0;
    }

    void read(InputStream in) throws IOException {
        for (int count; (count = in.read(buffer.array(), buffer.position(), buffer.remaining())) >= 0; ) {
            buffer.position(buffer.position() + count).flip();
            while (buffer.remaining() >= (rowsLeft > 0 ? rowBytes : HEADER_BYTES)) {
                if (rowsLeft > 0) {
                    row();
                } else {
                    header();
                }
            }
            buffer.compact();
            rows.comparePace();
        }
        if (buffer.position() > 0 && !searching) {
            feed.note("the samples end in the middle of a row; check columns and type");
        }
    }

    private void row() {
        int at = buffer.position();
        for (int i = 0; i < places.length; i++) {
            numbers[i] = layout.encoding().get(buffer, at + places[i]);
        }
        buffer.position(at + rowBytes);
        rowsLeft--;
        rows.add(numbers);
    }

    private void header() {
        int at = buffer.position();
        int columns = Short.toUnsignedInt(buffer.getShort(at + 4));
        boolean marked = buffer.slice(at, MARK.capacity()).equals(MARK);
        if (!marked || columns != layout.columns()) {
            if (!searching) {
                feed.gap(
                        marked
                                ? "a block has " + columns + " columns, and not " + layout.columns()
                                        + "; check columns and byte_order"
                                : "a block does not begin with FWR1; check layout and type");
            }
            searching = true;
            expected = -1;
            buffer.position(at + 1);
            return;
        }
        long first = buffer.getLong(at + 8);
        if (expected >= 0 && first != expected) {
            feed.gap(first > expected ? (first - expected) + " rows were lost" : "the count of rows has begun again");
        }
        searching = false;
        rowsLeft = Short.toUnsignedInt(buffer.getShort(at + 6));
        expected = first + rowsLeft;
        buffer.position(at + HEADER_BYTES);
    }
}
