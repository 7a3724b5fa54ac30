package io.flankwatch.launcher.standalone;

import io.flankwatch.launcher.console.Console;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Standalone mode with a simulated plant. */
@Command(
        name = "demo",
        description = "Runs the whole system with a dozen simulated lathes, and prints a sign-in link.",
        sortOptions = false)
public final class DemoCommand implements Callable<Integer> {
    @Mixin
    private Console console = new Console();

    @Mixin
    private ServeOptions options = new ServeOptions();

    @Override
    public Integer call() throws InterruptedException {
        Logs.quiet();
        Standalone system = new Standalone(options, Path.of("flankwatch-demo"));
        console.err()
                .println("Starting Kafka, PostgreSQL, the services and " + DemoLathe.ALL.size() + " simulated lathes.");
        DemoPlant plant = new DemoPlant();
        system.start(() -> system.launch("the simulated plant", () -> plant.start(system.brokerAddress())));
        plant.setUp(new DemoApi(options.url(options.apiPort), system.data().secret("admin.key")));
        system.serve(console, system.signInLink());
        return 0;
    }
}
