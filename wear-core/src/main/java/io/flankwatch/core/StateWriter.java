package io.flankwatch.core;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes estimator state as big-endian bytes, for {@link StateReader}. Numbers keep every bit. */
public final class StateWriter {

    private ByteBuffer buffer = ByteBuffer.allocate(256);

    /** Starts a stored value with the version of its layout. */
    public StateWriter(int formatVersion) {
        putCount(formatVersion);
    }

    /** A whole number from 0, in one byte for each seven bits. */
    public StateWriter putCount(int count) {
        int rest = count;
        for (; (rest & ~0x7F) != 0; rest >>>= 7) {
            room(1).put((byte) (rest | 0x80));
        }
        room(1).put((byte) rest);
        return this;
    }

    public StateWriter putFlag(boolean flag) {
        return putCount(flag ? 1 : 0);
    }

    public StateWriter putLong(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public StateWriter putFloat(double value) {
        room(Float.BYTES).putFloat((float) value);
        return this;
    }

    public StateWriter putDouble(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    /** Without their count, which the reader knows. */
    public StateWriter putDoubles(double... values) {
        Arrays.stream(values).forEach(this::putDouble);
        return this;
    }

    public StateWriter putBytes(byte[] bytes) {
        putCount(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    public StateWriter putText(String text) {
        return putBytes(text.getBytes(StandardCharsets.UTF_8));
    }

    public StateWriter putConditions(Conditions conditions) {
        return putDouble(conditions.speedMMin())
                .putDouble(conditions.feedMmRev())
                .putDouble(conditions.depthMm())
                .putText(conditions.material());
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * (buffer.position() + bytes)).put(buffer.flip());
        }
        return buffer;
    }
}
