package io.flankwatch.launcher.standalone;

import io.flankwatch.core.UnavailableException;
import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.kafka.common.utils.internals.Exit;

/** Ends a system while its disk still has room for that, and says why it ended if the disk was too quick. */
final class DiskWatch {
    private static final long MB = 1_000_000;
    /** Kafka's and PostgreSQL's next segments, and a last checkpoint. */
    private static final long RESERVE_BYTES = 200 * MB;
    /** What a start may write before it serves. */
    private static final long START_BYTES = 150 * MB;

    private static final Duration STOP_PATIENCE = Duration.ofSeconds(45);
    private static final int FAILURE = 1;

    private final DataFolder data;
    private boolean said;

    DiskWatch(DataFolder data) {
        this.data = data;
    }

    /** Looks before anything is written, at the folder or at the nearest one above it that exists. */
    static void requireRoom(Path folder) {
        Path present = folder.toAbsolutePath();
        while (!Files.exists(present) && present.getParent() != null) {
            present = present.getParent();
        }
        long free = freeBytes(present);
        if (free < RESERVE_BYTES + START_BYTES) {
            throw new UnavailableException(
                    shortage(folder, free) + ", and a start needs " + (RESERVE_BYTES + START_BYTES) / MB
                            + " MB; make room, and start again",
                    null);
        }
    }

    /** A file system that tells nothing of its size is taken to have room. */
    private static long freeBytes(Path folder) {
        try {
            FileStore disk = Files.getFileStore(folder);
            return disk.getTotalSpace() > 0 ? disk.getUsableSpace() : Long.MAX_VALUE;
        } catch (IOException e) {
            return Long.MAX_VALUE;
        }
    }

    private static String shortage(Path folder, long free) {
        return "the disk of " + folder + " is " + (free < MB ? "full" : "nearly full, with " + free / MB + " MB free");
    }

    void start() {
        // Kafka ends the process without a word when it cannot write.
        Exit.setHaltProcedure((code, message) -> halt());
        Exit.setExitProcedure((code, message) -> halt());
        Thread watch = new Thread(this::watch, "disk-watch");
        watch.setDaemon(true);
        watch.start();
    }

    private void watch() {
        try {
            while (freeBytes(data.resolve("")) >= RESERVE_BYTES) {
                Thread.sleep(500);
            }
            say();
            // On a disk with no room at all, an orderly stop would only wait for writes that cannot succeed.
            if (freeBytes(data.resolve("")) >= RESERVE_BYTES / 10) {
                new Thread(() -> System.exit(FAILURE), "disk-stop").start();
                Thread.sleep(STOP_PATIENCE.toMillis());
            }
            halt();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void say() {
        if (!said) {
            said = true;
            long free = freeBytes(data.resolve(""));
            System.err.println(
                    free < RESERVE_BYTES
                            ? "flankwatch: " + shortage(data.resolve(""), free)
                                    + ", so the system stops; what it has acknowledged is kept. Make room, and start it again."
                            : "flankwatch: Kafka has failed, so the system stops; see "
                                    + data.resolve("flankwatch.log"));
        }
    }

    /** As after a crash, the next start recovers both servers from their logs. */
    private void halt() {
        try {
            say();
            Database.server(data).ifPresent(ProcessHandle::destroy);
        } catch (IOException e) {
            // The next start stops it.
        } finally {
            Runtime.getRuntime().halt(FAILURE);
        }
    }
}
