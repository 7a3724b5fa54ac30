package io.flankwatch.launcher.backup;

import io.flankwatch.core.BadInputException;
import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.console.Console;
import io.flankwatch.launcher.standalone.DataFolder;
import io.flankwatch.launcher.standalone.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Backs up a standalone system. Its database and its topics must be of one moment, so it has to be stopped. */
@Command(
        name = "backup",
        description = "Writes all that a stopped standalone system holds into one file.",
        sortOptions = false)
public final class BackupCommand implements Callable<Integer> {
    @Mixin
    private Console console = new Console();

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The zip file to write.")
    private Path out = Path.of("");

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder. Default: ${DEFAULT-VALUE}.")
    private Path data = Path.of("flankwatch-data");

    @Override
    public Integer call() {
        if (!Files.exists(data.resolve(DataFolder.FORMAT_FILE))) {
            throw new BadInputException(data + ": this is no data folder; name one with --data");
        }
        TextFile.requireWritable(out);
        try (DataFolder stopped = DataFolder.open(data, "stop it for the backup, while its collectors spool")) {
            Path root = stopped.resolve("");
            Path file = Files.exists(out)
                    ? out.toRealPath()
                    : Objects.requireNonNull(out.toAbsolutePath().getParent())
                            .toRealPath()
                            .resolve(out.getFileName());
            if (file.startsWith(root) || (Files.exists(file) && !Files.isRegularFile(file))) {
                throw new BadInputException(out + ": a backup must be an ordinary file outside the data folder");
            }
            Database.stopLeftover(stopped);
            Backup.write(root, file);
            console.err()
                    .printf(
                            Locale.ROOT,
                            "Wrote %s, %.1f MB. It holds the system's keys.%n",
                            out,
                            Files.size(file) / 1e6);
        } catch (IOException e) {
            throw TextFile.unusable(out, e);
        }
        return 0;
    }
}
