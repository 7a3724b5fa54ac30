package io.flankwatch.core;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what {@link StateWriter} wrote, in the same order. */
public final class StateReader {

    private final ByteBuffer buffer;

    /** Reads the version, and throws a {@link LaterFormatException} if a later release wrote the bytes. */
    public StateReader(byte[] bytes, int newestKnownVersion) {
        buffer = ByteBuffer.wrap(bytes);
        int version = getCount();
        if (version > newestKnownVersion) {
            throw new LaterFormatException("the estimator's state", version, newestKnownVersion);
        }
    }

    public int getCount() {
        int count = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            count |= (next & 0x7F) << shift;
            if (next >= 0) {
                return count;
            }
        }
    }

    public boolean getFlag() {
        return getCount() != 0;
    }

    public long getLong() {
        return buffer.getLong();
    }

    public double getFloat() {
        return buffer.getFloat();
    }

    public double getDouble() {
        return buffer.getDouble();
    }

    public void fill(double[] values) {
        Arrays.setAll(values, i -> getDouble());
    }

    public byte[] getBytes() {
        byte[] bytes = new byte[getCount()];
        buffer.get(bytes);
        return bytes;
    }

    public String getText() {
        return new String(getBytes(), StandardCharsets.UTF_8);
    }

    public Conditions getConditions() {
        return new Conditions(getDouble(), getDouble(), getDouble(), getText());
    }
}
