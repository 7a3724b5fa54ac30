package io.flankwatch.launcher.standalone;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.TextFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** The one folder that holds all that a standalone system stores. One process at a time may have it. */
public final class DataFolder implements AutoCloseable {
    public static final String FORMAT_FILE = "flankwatch.format";

    private static final int FORMAT = 1;

    private static final String LOCK_FILE = "flankwatch.lock";
    static final String BROKER_FILE = "kafka.address";
    private static final String OPEN_BROKER_FILE = "kafka.open-address";
    /** What holds only for one run, or is made again if it is missing. */
    private static final Pattern PASSING = Pattern.compile(
            "estimator|programs|lost\\+found|flankwatch\\.lock|kafka\\.(open-)?address|(flankwatch|postgres)\\.log.*|postgres/postmaster\\.(pid|opts)");

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    public static DataFolder open(Path folder) {
        return open(folder, "stop that one, or choose another with --data");
    }

    /** The advice is for a user who finds it in use. */
    public static DataFolder open(Path folder, String advice) {
        try {
            if (Files.exists(folder) && !Files.isDirectory(folder)) {
                throw new BadInputException(folder + ": this is a file, not a data folder");
            }
            Files.createDirectories(folder);
            requireOursOrEmpty(folder);
            FileChannel lock =
                    FileChannel.open(folder.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new BadInputException(folder + ": this data folder is in use by another Flankwatch; " + advice);
            }
            DataFolder data = new DataFolder(folder.toRealPath(), lock);
            Files.deleteIfExists(data.resolve(BROKER_FILE));
            Files.deleteIfExists(data.resolve(OPEN_BROKER_FILE));
            if (!Files.exists(data.resolve(FORMAT_FILE))) {

                data.writePrivate(FORMAT_FILE, String.valueOf(FORMAT));
            }
            return data;
        } catch (IOException e) {
            throw TextFile.unusable(folder, e);
        }
    }

    private static void requireOursOrEmpty(Path folder) throws IOException {
        if (Files.exists(folder.resolve(FORMAT_FILE))) {
            String format = TextFile.read(folder.resolve(FORMAT_FILE), 100).strip();
            if (!format.equals(String.valueOf(FORMAT))) {
                throw new BadInputException(folder + ": this data folder has format " + BadInputException.quote(format)
                        + ", and this release reads format " + FORMAT + "; run the release that wrote it");
            }
            return;
        }
        for (String name : List.of("kafka", "postgres", "programs", "estimator")) {
            if (Files.exists(folder.resolve(name))) {
                throw new BadInputException(folder + ": this is no data folder, and holds a " + name
                        + " that is not Flankwatch's; choose another with --data");
            }
        }
    }

    /** The broker of the system that is running on a folder. */
    public static String runningBroker(Path folder) {
        if (!Files.exists(folder.resolve(FORMAT_FILE))) {
            throw new BadInputException(
                    folder + ": this is no data folder; start a system on it with: flankwatch serve --data " + folder);
        }
        try (FileChannel channel = FileChannel.open(folder.resolve(LOCK_FILE), StandardOpenOption.READ)) {
            if (channel.tryLock(0, Long.MAX_VALUE, true) != null) {
                throw new BadInputException(
                        folder + ": no system is running on it; start one with: flankwatch serve --data " + folder);
            }
            if (!Waiting.until(Duration.ofMinutes(2), () -> Files.exists(folder.resolve(BROKER_FILE)))) {
                throw new UnavailableException(folder + ": the system on it has not finished starting", null);
            }
            return Files.readString(folder.resolve(BROKER_FILE)).strip();
        } catch (IOException e) {
            throw TextFile.unusable(folder, e);
        }
    }

    /** Where other computers reach the broker of the running system. */
    static String openBroker(Path folder) {
        if (!Files.exists(folder.resolve(OPEN_BROKER_FILE))) {
            throw new BadInputException(
                    folder + ": the system on it is closed to other computers; start it with --open NAME");
        }
        return TextFile.read(folder.resolve(OPEN_BROKER_FILE), 1000).strip();
    }

    /** Whether a backup can do without what has this path within the folder. */
    public static boolean isPassing(String path) {
        return PASSING.matcher(path).matches();
    }

    public Path resolve(String name) {
        return root.resolve(name);
    }

    /** A folder that only this user may enter, whatever is in it. */
    Path privateFolder(String name) throws IOException {
        return Files.setPosixFilePermissions(
                Files.createDirectories(resolve(name)), PosixFilePermissions.fromString("rwx------"));
    }

    /** Tells collectors that the topics are there. */
    void announceBroker(String address) {
        writePrivate(BROKER_FILE, address);
    }

    void announceOpenBroker(String address) {
        writePrivate(OPEN_BROKER_FILE, address);
    }

    static String newSecret() {
        byte[] random = new byte[24];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    /** Reads a secret, which is made up on first use. */
    String secret(String name) {
        if (!Files.exists(resolve(name))) {
            writePrivate(name, newSecret());
        }
        return TextFile.read(resolve(name), 1000).strip();
    }

    /** The port that was used last time if it is free, so that a collector which was left running finds it again. */
    int port(String name) {
        String last =
                Files.exists(resolve(name)) ? TextFile.read(resolve(name), 100).strip() : "";
        int port = last.matches("[1-5]?\\d{4}|6[0-4]\\d{3}") && Ports.isFree(Integer.parseInt(last))
                ? Integer.parseInt(last)
                : Ports.free();
        writePrivate(name, String.valueOf(port));
        return port;
    }

    void writePrivate(String name, String line) {
        writePrivate(resolve(name), line);
    }

    /** The file is whole or absent, even after a power cut. */
    static void writePrivate(Path file, String line) {
        FileAttribute<?> ownerOnly = PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));
        try {
            Path draft =
                    Files.createTempFile(file.toAbsolutePath().getParent(), "." + file.getFileName(), null, ownerOnly);
            Files.writeString(draft, line + "\n", StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw TextFile.unusable(file, e);
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(resolve(BROKER_FILE));
        Files.deleteIfExists(resolve(OPEN_BROKER_FILE));
        lock.close();
    }
}
