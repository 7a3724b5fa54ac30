package io.flankwatch.launcher.bench;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.files.TextFile;
import io.flankwatch.launcher.console.Console;
import io.flankwatch.launcher.plant.Plant;
import io.flankwatch.launcher.standalone.Logs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets a plant up in a folder of its own, measures it, and removes it. */
@Command(
        name = "bench",
        description =
                "Drives simulated lathes through Kafka, the estimator, the API and PostgreSQL, and says what that costs.",
        sortOptions = false)
public final class BenchCommand implements Callable<Integer> {
    @Mixin
    private Console console = new Console();

    @Option(names = "--lathes", description = "Each sends two frames a second. Default: ${DEFAULT-VALUE}.")
    private int lathes = 2000;

    @Option(names = "--seconds", description = "How long they are measured live. Default: ${DEFAULT-VALUE}.")
    private int seconds = 120;

    @Option(
            names = "--backlog",
            description = "About how many frames the throughput is timed on. Default: ${DEFAULT-VALUE}.")
    private int backlog = 3_000_000;

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "Where it makes its folder, on the disk to measure. Default: that for temporary files.")
    private Path parent = Path.of(System.getProperty("java.io.tmpdir"));

    private volatile boolean failed;

    @Override
    public Integer call() throws IOException, InterruptedException {
        require("--lathes", lathes, 1, 50_000);
        require("--seconds", seconds, 1, 86_400);
        require("--backlog", backlog, 0, 50_000_000);
        Logs.quiet();
        Path folder;
        try {
            folder = Files.createTempDirectory(parent, "flankwatch-bench").toAbsolutePath();
        } catch (IOException e) {
            throw TextFile.unusable(parent, e);
        }
        console.err().println("Starting Kafka and PostgreSQL in " + folder + ".");
        Plant plant = new Plant(folder, List.of(), port -> port);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(plant, folder)));
        try (Offsets offsets = new Offsets(plant.brokerAddress());
                Load load = new Load(plant.brokerAddress(), lathes, backlog)) {
            plant.broker().awaitReady();
            new Bench(plant, offsets, load, new Figures(console.out(), lathes), console.err())
                    .run(Duration.ofSeconds(Math.min(seconds, 120) / 2), Duration.ofSeconds(seconds));
        } catch (UnavailableException e) {
            failed = true;
            throw e;
        }
        return 0;
    }

    private static void require(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new BadInputException(option + " must be from " + least + " to " + most + ", not " + value);
        }
    }

    /** After a failure the folder stays, for its logs. */
    private void remove(Plant plant, Path folder) {
        try {
            plant.close();
            if (!failed) {
                FileSystemUtils.deleteRecursively(folder);
            }
        } catch (IOException e) {
            console.note(folder + " could not be removed: " + e.getMessage());
        }
    }
}
