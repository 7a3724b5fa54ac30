package io.flankwatch.collector.folder;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Locale;
import java.util.regex.PatternSyntaxException;

/** Reads each recording that is saved into a folder, and follows one that is being written. */
public final class FolderDriver implements Driver {
    private static final String USUAL_NAMES = "*.{csv,tsv,txt,lvm,xlsx,gz}";

    private final Options options;
    private final Path bookmarks;
    private final Context context;
    private volatile boolean rehearsal;

    /** @param settleMs how long a file must be at rest to count as whole */
    record Options(Path folder, PathMatcher names, FileColumns columns, long settleMs) {}

    public FolderDriver(Settings in, Context context) {
        this.context = context;
        Path folder = context.path(in, "path");
        PathMatcher names;
        try {
            names = folder.getFileSystem()
                    .getPathMatcher("glob:" + in.text("names", USUAL_NAMES).toLowerCase(Locale.ROOT));
        } catch (PatternSyntaxException e) {
            throw in.mistake("names", "names must be a pattern such as \"cut-*.lvm\"");
        }
        options = new Options(
                folder, names, FileColumns.read(in), Math.round(1000 * Context.within(in, "settle_s", 2, 0.1, 3600)));
        String stem = String.valueOf(context.file().getFileName()).replaceFirst("(?i)\\.ya?ml$", "");
        bookmarks = in.has("bookmarks")
                ? context.path(in, "bookmarks")
                : context.file()
                        .resolveSibling(
                                stem + "." + folder.toAbsolutePath().normalize().getFileName() + ".bookmarks");
    }

    @Override
    public void run(Feed feed) throws IOException {
        new Watch(options, new Bookmarks(rehearsal ? null : bookmarks), feed, context.clock(), context.findings()::note)
                .run(rehearsal);
    }

    @Override
    public void rehearse() {
        rehearsal = true;
    }

    @Override
    public boolean restartsWhenSilent() {
        return false;
    }

    @Override
    public boolean datesItself() {
        return true;
    }
}
