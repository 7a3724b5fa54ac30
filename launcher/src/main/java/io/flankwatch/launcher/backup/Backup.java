package io.flankwatch.launcher.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.standalone.DataFolder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a backup: a zip file with its format's number, and the lasting part of a data folder. */
final class Backup extends SimpleFileVisitor<Path> {
    static final int FORMAT = 1;
    static final String FORMAT_ENTRY = "flankwatch-backup.format";
    static final String DATA = "data/";

    private final Path root;
    private final ZipOutputStream zip;

    private Backup(Path root, ZipOutputStream zip) {
        this.root = root;
        this.zip = zip;
    }

    /** The file is whole, or as it was before. Only its owner may read it, since it holds every key. */
    static void write(Path root, Path file) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".backup", null);
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE);
                    ZipOutputStream zip =
                            new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16))) {
                // The system is down meanwhile.
                zip.setLevel(Deflater.BEST_SPEED);
                zip.putNextEntry(new ZipEntry(FORMAT_ENTRY));
                zip.write((FORMAT + "\n").getBytes(UTF_8));
                // A part of the folder may have been moved to another disk, and linked.
                Files.walkFileTree(
                        root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Backup(root, zip));
                zip.finish();
                zip.flush();
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
        if (DataFolder.isPassing(name(folder))) {
            return FileVisitResult.SKIP_SUBTREE;
        }
        if (!folder.equals(root)) {
            // PostgreSQL needs its empty folders.
            zip.putNextEntry(new ZipEntry(DATA + name(folder) + "/"));
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
        if (attributes.isSymbolicLink()) {
            throw new BadInputException(file + ": this link leads nowhere; is a disk not mounted?");
        }
        if (attributes.isRegularFile() && !DataFolder.isPassing(name(file))) {
            ZipEntry entry = new ZipEntry(DATA + name(file));
            entry.setLastModifiedTime(attributes.lastModifiedTime());
            zip.putNextEntry(entry);
            try (InputStream in = open(file)) {
                in.transferTo(zip);
            }
        }
        return FileVisitResult.CONTINUE;
    }

    private static InputStream open(Path file) {
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw TextFile.unusable(file, e);
        }
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        if (!DataFolder.isPassing(name(file))) {
            throw TextFile.unusable(file, failure);
        }
        return FileVisitResult.CONTINUE;
    }

    private String name(Path path) {
        return root.relativize(path).toString();
    }
}
