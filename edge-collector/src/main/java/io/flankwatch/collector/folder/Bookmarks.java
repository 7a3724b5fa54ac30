package io.flankwatch.collector.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.collector.folder.Listing.Seen;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Remembers across restarts what has been read, so that the folder itself is never written to. Of a name's lines the last counts. */
final class Bookmarks {
    private static final int FORMAT = 1;
    private static final String TITLE = "flankwatch bookmarks ";

    /** Twice what a folder may hold. Files that are gone are remembered too, since a share that is down looks empty. */
    private static final int MOST_KEPT = 100_000;

    private final @Nullable Path file;
    private final Map<String, Bookmark> byName = new LinkedHashMap<>();
    private final Map<String, Bookmark> byKey = new HashMap<>();
    private int appended;

    /** Without a file, nothing outlasts the run. */
    Bookmarks(@Nullable Path file) throws IOException {
        this.file = file;
        if (file == null) {
            return;
        }
        if (Files.exists(file)) {
            try (BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
                requireFormat(file, in.readLine());
                for (String line; (line = in.readLine()) != null; ) {
                    Bookmark.parse(line).ifPresent(this::hold);
                }
            }
        }
        rewrite(file);
    }

    private static void requireFormat(Path file, @Nullable String first) {
        if (first == null) {
            return;
        }
        if (!first.matches(TITLE + "\\d{1,9}")) {
            throw new BadInputException(file + ": this is no file of bookmarks; name another under bookmarks");
        }
        int format = Integer.parseInt(first.substring(TITLE.length()));
        if (format != FORMAT) {
            throw new BadInputException(file + ": this release reads format " + FORMAT + ", not " + format);
        }
    }

    boolean isRead(Seen seen) {
        Bookmark mark = byName.get(seen.name());
        return mark != null && mark.covers(seen);
    }

    /** The rows of this file that were read before it grew or was renamed. */
    long rowsRead(Seen seen) {
        return Stream.of(Optional.ofNullable(byName.get(seen.name())), Optional.ofNullable(byKey.get(seen.key())))
                .flatMap(Optional::stream)
                .filter(mark -> mark.isIn(seen.file()))
                .mapToLong(Bookmark::rows)
                .max()
                .orElse(0);
    }

    void put(Bookmark mark) throws IOException {
        if (mark.equals(byName.get(mark.name()))) {
            return;
        }
        hold(mark);
        if (file == null) {
            return;
        }
        if (++appended > byName.size() + 1000) {
            rewrite(file);
            return;
        }
        // Unlike a channel, this stream writes on a thread that has been told to stop.
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.write(mark.line().getBytes(UTF_8));
        }
    }

    private void hold(Bookmark mark) {
        byName.remove(mark.name());
        byName.put(mark.name(), mark);
        byKey.put(mark.key(), mark);
        if (byName.size() > MOST_KEPT) {
            byName.remove(byName.keySet().iterator().next());
        }
        if (byKey.size() > 2 * MOST_KEPT) {
            byKey.clear();
            byName.values().forEach(kept -> byKey.put(kept.key(), kept));
        }
    }

    private void rewrite(Path to) {
        appended = 0;
        try {
            TextFile.write(
                    to,
                    byName.values().stream()
                            .map(Bookmark::line)
                            .collect(Collectors.joining("", TITLE + FORMAT + "\n", "")));
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + "; name a file that can be written under bookmarks", e);
        }
    }
}
