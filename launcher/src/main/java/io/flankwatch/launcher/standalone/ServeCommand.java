package io.flankwatch.launcher.standalone;

import io.flankwatch.launcher.console.Console;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Standalone mode. */
@Command(
        name = "serve",
        description = "Runs the whole system in this process, on one data folder.",
        sortOptions = false)
public final class ServeCommand implements Callable<Integer> {
    @Mixin
    private Console console = new Console();

    @Mixin
    private ServeOptions options = new ServeOptions();

    @Override
    public Integer call() throws InterruptedException {
        Logs.quiet();
        Standalone system = new Standalone(options, Path.of("flankwatch-data"));
        console.err().println("Starting Kafka, PostgreSQL and the services.");
        system.start(() -> {});
        system.serve(console, options.shownUrl(options.port));
        return 0;
    }
}
