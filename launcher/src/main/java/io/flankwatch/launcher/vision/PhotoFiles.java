package io.flankwatch.launcher.vision;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import io.flankwatch.vision.Station;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Supplier;

/** The files of the two commands. */
final class PhotoFiles {
    private PhotoFiles() {}

    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Puts the file's name before a complaint about it. */
    static <T> T about(Path file, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    static Station station(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Station.MOST_BYTES + 1);
            return about(file, () -> Station.of(bytes));
        } catch (IOException e) {
            throw TextFile.unusable(file, e);
        }
    }

    /** A crash leaves the old file or the new one. A link or a device is written through. */
    static void write(Path file, byte[] bytes) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                Files.write(file, bytes);
            } else {
                Path draft = file.resolveSibling(
                        ".flankwatch." + ProcessHandle.current().pid());
                Files.move(Files.write(draft, bytes), file, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw TextFile.unusable(file, e);
        }
    }
}
