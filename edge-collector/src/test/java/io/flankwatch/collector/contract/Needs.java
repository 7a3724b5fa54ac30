package io.flankwatch.collector.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What some tests need and a user may not have. Without it they skip, unless the build is strict. */
public final class Needs {
    public static final Path ROOT = Path.of(System.getProperty("flankwatch.root", ".."));

    private Needs() {}

    public static Path data(String name) {
        Path path = Path.of(System.getProperty("flankwatch.test.data", "../../shared/data"), name)
                .toAbsolutePath()
                .normalize();
        require(Files.exists(path), "the test data " + path + " is missing; see docs/development.md");
        return path;
    }

    public static Path program(String name) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    public static void require(boolean present, String message) {
        if (!present) {
            assertThat(Boolean.getBoolean("flankwatch.test.strict")).as(message).isFalse();
            System.err.println("Skipped: " + message);
            Assumptions.abort(message);
        }
    }
}
