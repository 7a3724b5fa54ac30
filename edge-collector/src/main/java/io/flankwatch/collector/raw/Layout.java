package io.flankwatch.collector.raw;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.driver.Mapped;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.time.Clock;
import java.util.List;
import java.util.Locale;

/**
 * What the bytes of a stream mean.
 *
 * @param columns the numbers in a row, used or not
 * @param values each with its column, from 0
 */
record Layout(
        Framing framing, Encoding encoding, ByteOrder order, int columns, double rateHz, List<Mapped<Integer>> values) {
    private static final int MOST_COLUMNS = 256;

    enum Framing {
        PLAIN,
        BLOCKS,
        TEXT
    }

    static Layout read(Settings in) {
        List<Mapped<Integer>> values = Mapped.readAll(in, "column", (section, key, ownSection) -> {
            double unused = section.number(key);
            return Context.wholeWithin(section, key, 0, 1, MOST_COLUMNS) - 1;
        });
        for (Mapped<Integer> value : values) {
            if (!value.words().isEmpty()) {
                throw value.mistake().apply("raw samples are numbers, and take no words");
            }
        }
        int highest = 1 + values.stream().mapToInt(Mapped::address).max().orElseThrow();
        return new Layout(
                Framing.valueOf(
                        Context.choice(in, "layout", "plain", "blocks", "text").toUpperCase(Locale.ROOT)),
                Encoding.read(in),
                Context.choice(in, "byte_order", "low_first", "high_first").equals("low_first")
                        ? ByteOrder.LITTLE_ENDIAN
                        : ByteOrder.BIG_ENDIAN,
                Context.wholeWithin(in, "columns", highest, highest, MOST_COLUMNS),
                Context.within(in, "rate_hz", in.number("rate_hz"), 1, 200_000),
                values);
    }

    /** Feeds the rows of a stream until it ends. */
    void decode(InputStream in, Feed feed, Clock clock) throws IOException {
        feed.connected(Mapped.inputs(values));
        Rows rows = new Rows(this, feed, clock);
        if (framing == Framing.TEXT) {
            new TextRows(this, rows, feed).read(in);
        } else {
            new BinaryRows(this, rows, feed).read(in);
        }
    }
}
