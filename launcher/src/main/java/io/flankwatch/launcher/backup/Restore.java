package io.flankwatch.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.standalone.DataFolder;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.springframework.util.FileSystemUtils;

/** Unpacks a backup into an empty folder, whole or not at all. */
final class Restore {
    private static final FileAttribute<?> OWN_FOLDER =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
    private static final FileAttribute<?> OWN_FILE =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));
    private static final String MARK = Backup.DATA + DataFolder.FORMAT_FILE;
    private static final long MB = 1_000_000;

    private final Path file;
    private final ZipFile zip;
    private final Path folder;

    private Restore(Path file, ZipFile zip, Path folder) {
        this.file = file;
        this.zip = zip;
        this.folder = folder;
    }

    static void run(Path file, Path folder) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + (Files.exists(file) ? ": this is no file" : ": no such file"));
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            new Restore(file, zip, folder).unpack();
        } catch (ZipException | EOFException e) {
            throw new BadInputException(
                    file + ": this is no backup, or it is damaged or cut short (" + e.getMessage() + ")", e);
        } catch (IOException e) {
            throw TextFile.unusable(Files.isReadable(file) ? folder : file, e);
        }
    }

    private void unpack() throws IOException {
        requireFormat();
        if (Files.exists(folder) && !(Files.isDirectory(folder) && contents().isEmpty())) {
            throw new BadInputException(
                    folder + ": this is no empty folder, and nothing is ever overwritten; choose another with --data");
        }
        // Without its mark, a folder that a power cut has left half restored is refused by serve.
        List<ZipEntry> entries = zip.stream()
                .filter(entry -> entry.getName().startsWith(Backup.DATA))
                .map(ZipEntry.class::cast)
                .sorted(Comparator.comparing(entry -> entry.getName().equals(MARK)))
                .toList();
        Files.createDirectories(folder);
        double needed =
                entries.stream().mapToDouble(entry -> (double) entry.getSize()).sum();
        long free = Files.getFileStore(folder).getUsableSpace();
        if (needed > (double) free) {
            throw new UnavailableException(
                    "the disk of " + folder + " has " + free / MB + " MB free, and the backup needs "
                            + (long) Math.ceil(needed / MB) + " MB",
                    null);
        }
        try {
            for (ZipEntry entry : entries) {
                unpack(entry);
            }
        } catch (IOException | RuntimeException e) {
            for (Path part : contents()) {
                FileSystemUtils.deleteRecursively(part);
            }
            throw e;
        }
    }

    private void unpack(ZipEntry entry) throws IOException {
        String name = entry.getName().substring(Backup.DATA.length());
        if (name.startsWith("/")
                || name.contains("\0")
                || List.of(name.split("/", -1)).contains("..")) {
            throw new ZipException(BadInputException.quote(entry.getName()) + " lies outside the data folder");
        }
        Path target = folder.toRealPath().resolve(name);
        Files.createDirectories(entry.isDirectory() ? target : target.getParent(), OWN_FOLDER);
        if (entry.isDirectory()) {
            return;
        }
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                FileChannel out = FileChannel.open(
                        target, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), OWN_FILE)) {
            out.transferFrom(Channels.newChannel(in), 0, entry.getSize());
            // Java's ZipFile checks neither the length nor the sum.
            if (out.size() != entry.getSize()
                    || in.read() >= 0
                    || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(BadInputException.quote(name) + " fails its checksum");
            }
            out.force(false);
        }
        Files.setLastModifiedTime(target, entry.getLastModifiedTime());
    }

    private void requireFormat() throws IOException {
        ZipEntry entry = zip.getEntry(Backup.FORMAT_ENTRY);
        if (entry == null || zip.getEntry(MARK) == null) {
            throw new BadInputException(file + ": this zip file was not written by flankwatch backup");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            String format = new String(in.readNBytes(20), UTF_8).strip();
            if (!format.equals(String.valueOf(Backup.FORMAT))) {
                throw new BadInputException(file + ": this backup has format " + BadInputException.quote(format)
                        + ", and this release reads format " + Backup.FORMAT + "; run the release that wrote it");
            }
        }
    }

    /** A new disk is not quite empty. */
    private List<Path> contents() throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(path -> !path.endsWith("lost+found")).toList();
        }
    }
}
