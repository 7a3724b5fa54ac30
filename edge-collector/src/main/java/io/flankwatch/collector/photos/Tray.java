package io.flankwatch.collector.photos;

import static java.util.Objects.requireNonNull;

import io.flankwatch.core.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder itself: the photos that wait in it and in its stations' folders, and where they go afterwards. */
record Tray(Path folder) {
    static final String SENT = "sent";
    static final String REJECTED = "rejected";

    private static final Pattern PHOTO = Pattern.compile("(?is)[^.~].*\\.(png|jpe?g|bmp|tiff?)");

    /** Two are equal only if the file has not changed in between. */
    record Waiting(Path file, long bytes, Instant changedAt) {}

    /** Oldest first. Links are not followed. */
    List<Waiting> list() throws IOException {
        List<Waiting> found = new ArrayList<>();
        list(folder, found);
        found.sort(Comparator.comparing(Waiting::changedAt).thenComparing(Waiting::file));
        return found;
    }

    private void list(Path in, List<Waiting> found) throws IOException {
        try (Stream<Path> entries = Files.list(in)) {
            for (Path entry : entries.toList()) {
                String name = String.valueOf(entry.getFileName());
                try {
                    BasicFileAttributes is =
                            Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                    if (is.isRegularFile()
                            && is.size() > 0
                            && PHOTO.matcher(name).matches()) {
                        found.add(new Waiting(
                                entry, is.size(), is.lastModifiedTime().toInstant()));
                    } else if (is.isDirectory()
                            && in.equals(folder)
                            && Names.isValid(name)
                            && !Set.of(SENT, REJECTED).contains(name)) {
                        list(entry, found);
                    }
                } catch (NoSuchFileException e) {
                    // A camera has renamed its draft meanwhile.
                }
            }
        }
    }

    /** The name of the folder that it is in, unless that is the top one. */
    Optional<String> stationOf(Path file) {
        Path within = folder.relativize(file);
        return within.getNameCount() > 1 ? Optional.of(within.getName(0).toString()) : Optional.empty();
    }

    /** Never replaces a file, for cameras use the same name again. Returns where it went. */
    Path putAway(Waiting photo, String where) throws IOException {
        Path target = folder.resolve(where).resolve(folder.relativize(photo.file()));
        Files.createDirectories(requireNonNull(target.getParent()));
        Path free = target;
        for (long number = photo.changedAt().toEpochMilli(); Files.exists(free, LinkOption.NOFOLLOW_LINKS); number++) {
            free = target.resolveSibling(number + "-" + target.getFileName());
        }
        return Files.move(photo.file(), free);
    }
}
