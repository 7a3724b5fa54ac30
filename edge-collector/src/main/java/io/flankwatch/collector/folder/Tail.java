package io.flankwatch.collector.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bytes of a file that may still be written. Failures are unchecked, since a table takes any other for a damaged file's end. */
final class Tail extends InputStream {
    private final InputStream file;
    private More more = () -> false;

    interface More {
        /** Waits a little; false if nothing more is to come. */
        boolean await() throws IOException;
    }

    /** It ends where the file does for now, so that a table can be opened on the beginning. */
    Tail(Path path) throws IOException {
        file = Files.newInputStream(path);
    }

    void follow(More waiting) {
        more = waiting;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        try {
            int count = file.read(bytes, offset, length);
            while (count < 0 && more.await()) {
                count = file.read(bytes, offset, length);
            }
            if (count < 0) {
                more = () -> false;
            }
            return count;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
