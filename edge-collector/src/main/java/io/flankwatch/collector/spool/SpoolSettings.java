package io.flankwatch.collector.spool;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.files.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where reports wait, and how many bytes of them.
 *
 * @param folder null keeps reports in memory
 * @param chosen whether the user named the folder, so that there is no falling back on memory
 */
public record SpoolSettings(@Nullable Path folder, boolean chosen, long limitBytes) {
    private static final double LIMIT_MB = 500;
    private static final long MB = 1_000_000;

    public static final SpoolSettings IN_MEMORY = new SpoolSettings(null, false, 0);

    /** Reads {@code spool} of the top level: a folder, or a section. By default lathe.yaml spools into lathe.spool. */
    public static SpoolSettings read(Settings top, Context context) {
        Path usual = context.file()
                .resolveSibling(
                        String.valueOf(context.file().getFileName()).replaceFirst("(?i)\\.ya?ml$", "") + ".spool");
        if (!top.isSection("spool")) {
            return of(context.optionalPath(top, "spool"), usual, LIMIT_MB);
        }
        return top.section(
                "spool",
                in -> of(
                        context.optionalPath(in, "folder"),
                        usual,
                        Context.within(in, "limit_mb", LIMIT_MB, 1, 20_000)));
    }

    private static SpoolSettings of(@Nullable Path named, Path usual, double limitMb) {
        return new SpoolSettings(named == null ? usual : named, named != null, Math.round(limitMb * MB));
    }
}
