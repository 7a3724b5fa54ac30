package io.flankwatch.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.util.FileSystemUtils;

/** One system for the tests that keep to machines of their own, since a start takes longer than most of them. */
final class SharedSystem {
    private static Served system;

    private SharedSystem() {}

    static synchronized Served get() throws IOException {
        if (system == null) {
            Path folder = Files.createTempDirectory("flankwatch-shared");
            system = new Served(
                    folder,
                    "serve",
                    Map.of("FLANKWATCH_HISTORY_INTERVAL", "2s", "FLANKWATCH_ESTIMATOR_RETENTION", "3"));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(folder)));
        }
        return system;
    }

    private static void stop(Path folder) {
        try {
            system.program.close();
            FileSystemUtils.deleteRecursively(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
