package io.flankwatch.collector.spool;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where one segment's bytes are. */
sealed interface Store {
    /** Adds all of them or none. */
    void append(byte[] bytes) throws IOException;

    /** Gives fewer if there are fewer. */
    byte[] read(int from, int to) throws IOException;

    void replace(byte[] bytes) throws IOException;

    default boolean isGone() {
        return false;
    }

    /** Makes what has been appended outlast a power cut. */
    default void sync() throws IOException {}

    /** Nothing more will be appended. */
    default void seal() throws IOException {}

    default void delete() throws IOException {}

    /** It uses no channel for writing, since a driver's thread may be interrupted at any time, which would close one. */
    final class OnDisk implements Store {
        private final Path file;
        private @Nullable RandomAccessFile writer;
        private volatile boolean unsynced = true;
        private volatile boolean listed;

        OnDisk(Path file) {
            this.file = file;
        }

        @Override
        public void append(byte[] bytes) throws IOException {
            if (writer == null) {
                writer = new RandomAccessFile(file.toFile(), "rw");
            }
            long before = writer.getFilePointer();
            try {
                writer.write(bytes);
                unsynced = true;
            } catch (IOException e) {
                writer.setLength(before);
                throw e;
            }
        }

        @Override
        public byte[] read(int from, int to) throws IOException {
            try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                byte[] bytes = new byte[(int) Math.max(0, Math.min(to, in.length()) - from)];
                in.seek(from);
                in.readFully(bytes);
                return bytes;
            }
        }

        @Override
        public void replace(byte[] bytes) throws IOException {
            Path draft = file.resolveSibling("draft");
            try (RandomAccessFile out = new RandomAccessFile(draft.toFile(), "rw")) {
                out.setLength(0);
                out.write(bytes);
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }

        @Override
        public boolean isGone() {
            return Files.notExists(file);
        }

        @Override
        public synchronized void sync() throws IOException {
            if (!unsynced) {
                return;
            }
            unsynced = false;
            try (FileChannel data = FileChannel.open(file, StandardOpenOption.WRITE)) {
                data.force(false);
            } catch (IOException e) {
                unsynced = true;
                throw e;
            }
            if (!listed) {
                listed = true;
                syncFolder();
            }
        }

        private void syncFolder() {
            try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."))) {
                folder.force(true);
            } catch (IOException e) {
                // Windows cannot open a folder, and has no need to.
            }
        }

        @Override
        public void seal() throws IOException {
            if (writer != null) {
                writer.close();
                writer = null;
            }
        }

        @Override
        public void delete() throws IOException {
            seal();
            Files.deleteIfExists(file);
        }
    }

    /** Stands in while the disk refuses. */
    final class InMemory implements Store {
        private ByteArrayOutputStream held = new ByteArrayOutputStream();

        @Override
        public synchronized void append(byte[] bytes) {
            held.writeBytes(bytes);
        }

        @Override
        public synchronized byte[] read(int from, int to) {
            return Arrays.copyOfRange(held.toByteArray(), from, to);
        }

        @Override
        public synchronized void replace(byte[] bytes) {
            held = new ByteArrayOutputStream();
            held.writeBytes(bytes);
        }
    }
}
