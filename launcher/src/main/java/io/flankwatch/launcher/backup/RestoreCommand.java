package io.flankwatch.launcher.backup;

import io.flankwatch.launcher.console.Console;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Brings a standalone system back. */
@Command(name = "restore", description = "Checks a backup, and unpacks it into an empty data folder.")
public final class RestoreCommand implements Callable<Integer> {
    @Mixin
    private Console console = new Console();

    @Parameters(paramLabel = "FILE", description = "From the backup command.")
    private Path file = Path.of("");

    @Option(names = "--data", paramLabel = "DIR", description = "A new or empty folder. Default: ${DEFAULT-VALUE}.")
    private Path data = Path.of("flankwatch-data");

    @Override
    public Integer call() {
        Restore.run(file, data);
        console.err().println("Restored. Start it with: flankwatch serve --data " + data);
        return 0;
    }
}
