package io.flankwatch.collector.raw;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.files.Settings;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.stream.Stream;

/** How a number is written in binary. */
enum Encoding {
    FLOAT32(4),
    FLOAT64(8),
    INT16(2),
    UINT16(2),
    INT32(4);

    final int bytes;

    Encoding(int bytes) {
        this.bytes = bytes;
    }

    static Encoding read(Settings in) {
        String[] words = Stream.of(values())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toArray(String[]::new);
        return valueOf(Context.choice(in, "type", words).toUpperCase(Locale.ROOT));
    }

    double get(ByteBuffer buffer, int at) {
        return switch (this) {
            case FLOAT32 -> buffer.getFloat(at);
            case FLOAT64 -> buffer.getDouble(at);
            case INT16 -> buffer.getShort(at);
            case UINT16 -> Short.toUnsignedInt(buffer.getShort(at));
            case INT32 -> buffer.getInt(at);
        };
    }
}
