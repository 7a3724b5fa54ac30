package io.flankwatch.collector.merge;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Settings;
import io.flankwatch.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps each source's bookmark in a file, so that a collector which starts again misses nothing that the source has buffered. */
public final class Bookmarks {
    private static final Logger LOG = LoggerFactory.getLogger(Bookmarks.class);
    private static final int FORMAT = 1;

    private final @Nullable Path folder;
    private final Map<String, String> savedPlaces = new HashMap<>();
    private boolean failing;

    /** With no folder, nothing is kept. */
    public Bookmarks(@Nullable Path folder) {
        this.folder = folder;
    }

    private static Path file(Path folder, String source) {
        return folder.resolve(source + ".bookmark");
    }

    /** One that cannot be read costs only the backlog, so it stops nothing. */
    @Nullable
    Bookmark read(String source) {
        if (folder == null || !Files.exists(file(folder, source))) {
            return null;
        }
        Path file = file(folder, source);
        try {
            return Settings.parse(file.toString(), TextFile.read(file, Settings.MOST_CHARACTERS), in -> {
                in.requireFormat(FORMAT);
                return new Bookmark(in.text("place"), in.number("offset_s", Double.NaN));
            });
        } catch (BadInputException e) {
            LOG.warn("{} goes on from now, since its bookmark cannot be read: {}", source, e.getMessage());
            return null;
        }
    }

    /** To be called once the frames up to these bookmarks are in the spool. */
    public void save(Map<String, Bookmark> bySource) {
        bySource.forEach((source, mark) -> {
            if (folder == null || mark.place().equals(savedPlaces.get(source))) {
                return;
            }
            try {
                TextFile.write(
                        file(folder, source),
                        "format: " + FORMAT + "\nplace: '" + mark.place().replace("'", "''") + "'\n"
                                + (Double.isFinite(mark.offsetSeconds())
                                        ? "offset_s: " + Context.plain(mark.offsetSeconds()) + "\n"
                                        : ""));
                savedPlaces.put(source, mark.place());
                failing = false;
            } catch (BadInputException e) {
                if (!failing) {
                    LOG.warn("After a restart, {} will not go on where it was: {}", source, e.getMessage());
                }
                failing = true;
            }
        });
    }
}
