package io.flankwatch.collector.folder;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.TextFile;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The files of a folder, and how long each has been at rest. That goes by what is seen here, since a share has its own clock. */
final class Listing {
    private static final int MOST_FILES = 50_000;
    private static final long POLL_MS = 200;

    private final Path folder;
    private final PathMatcher names;
    private final long settleMs;
    private final Clock clock;
    private Map<Path, Seen> files = Map.of();
    private long lookMs;
    private boolean looked;

    /**
     * @param key stays the same when the file is renamed
     * @param firstMs when it began to change, after a rest
     * @param sinceMs when it was first seen as it is now
     * @param savedMs the same, or its own date if it was there from the start
     */
    record Seen(Path file, String key, long size, long modifiedMs, long firstMs, long sinceMs, long savedMs) {
        String name() {
            return String.valueOf(file.getFileName());
        }
    }

    /** The matcher is given names in small letters. */
    Listing(Path folder, PathMatcher names, long settleMs, Clock clock) {
        this.settleMs = settleMs;
        this.folder = folder;
        this.names = names;
        this.clock = clock;
    }

    /** The oldest first. */
    List<Seen> look() throws IOException {
        long startMs = clock.millis();
        Map<Path, Seen> found = new HashMap<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, this::isWanted)) {
            for (Path file : entries) {
                see(file).ifPresent(seen -> found.put(file, seen));
                if (found.size() > MOST_FILES) {
                    throw new BadInputException(
                            folder + ": more than the limit of " + MOST_FILES + " files; move the old ones away");
                }
            }
        } catch (IOException e) {
            throw new IOException(
                    Files.isRegularFile(folder)
                            ? folder + ": this is a file, not a folder"
                            : TextFile.unusable(folder, e).getMessage(),
                    e);
        } catch (DirectoryIteratorException e) {
            throw new IOException(folder + ": " + UnavailableException.rootMessage(e), e);
        }
        files = found;
        looked = true;
        lookMs = Math.max(0, clock.millis() - startMs);
        // Of two that were saved at once, cut-9 comes before cut-10.
        return found.values().stream()
                .sorted(Comparator.comparingLong(Seen::modifiedMs)
                        .thenComparingInt(seen -> seen.name().length())
                        .thenComparing(Seen::name))
                .toList();
    }

    /** Editors and copying programs begin the names of their drafts with a dot or a tilde. */
    private boolean isWanted(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        try {
            return !name.startsWith(".") && !name.startsWith("~") && names.matches(Path.of(name));
        } catch (java.nio.file.InvalidPathException e) {
            return false;
        }
    }

    private Optional<Seen> see(Path file) {
        BasicFileAttributes now;
        try {
            now = Files.readAttributes(file, BasicFileAttributes.class);
        } catch (IOException gone) {
            return Optional.empty();
        }
        Seen before = files.get(file);
        long modifiedMs = now.lastModifiedTime().toMillis();
        if (before != null && before.size() == now.size() && before.modifiedMs() == modifiedMs) {
            return Optional.of(before);
        }
        String key = String.valueOf(now.fileKey() == null ? now.creationTime() : now.fileKey());
        long nowMs = clock.millis();
        return Optional.of(new Seen(
                        file,
                        key,
                        now.size(),
                        modifiedMs,
                        before == null || rests(before) ? nowMs : before.firstMs(),
                        nowMs,
                        looked ? nowMs : Math.min(nowMs, modifiedMs)))
                .filter(any -> now.isRegularFile());
    }

    long restMs(Seen seen) {
        return Math.abs(clock.millis() - seen.sinceMs());
    }

    boolean rests(Seen seen) {
        return restMs(seen) >= settleMs;
    }

    /** True if it has changed for longer than it takes to save a file. */
    boolean keepsChanging(Seen seen) {
        return seen.sinceMs() - seen.firstMs() >= settleMs;
    }

    /** A large or slow folder is looked at less often. Polling is what works on a network share. */
    void pause() throws InterruptedIOException {
        try {
            Thread.sleep(POLL_MS + Math.min(10 * lookMs, 10_000));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
