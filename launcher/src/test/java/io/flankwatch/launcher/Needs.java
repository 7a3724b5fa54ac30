package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What some tests need and a user may not have. Without it they skip, unless the build is strict. */
final class Needs {
    static final Path ROOT = Path.of(System.getProperty("flankwatch.root", ".."));

    private Needs() {}

    static Path dataSet(String name) {
        Path folder = Path.of(System.getProperty("flankwatch.test.data", "../../shared/data"), name)
                .normalize();
        require(Files.isDirectory(folder), "the data set " + folder + " is missing; see docs/development.md");
        return folder;
    }

    static List<Path> livesIn(Path dataSet) throws IOException {
        try (Stream<Path> all = Files.list(dataSet)) {
            return all.filter(Files::isDirectory).sorted().toList();
        }
    }

    static Path browser() {
        Optional<Path> found = Stream.of(
                        System.getenv("CHROMIUM"),
                        "/usr/bin/chromium",
                        "/usr/bin/chromium-browser",
                        "/usr/bin/google-chrome")
                .filter(Objects::nonNull)
                .map(Path::of)
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), "no Chromium was found; set CHROMIUM to its path");
        return found.orElseThrow();
    }

    /** A program on the PATH. */
    static String program(String name) {
        require(
                Stream.of(System.getenv("PATH").split(":", -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                name + " was not found; see .ci/run");
        return name;
    }

    /** Unpacks the archive that a module has built, and returns its script. */
    static Path unpacked(String module, String name, Path folder) throws IOException {
        Path archive =
                ROOT.resolve(module + "/target/" + name + "-" + System.getProperty("flankwatch.version") + ".zip");
        require(Files.exists(archive), archive + " is missing; a build with -Dquick makes none");
        Program.run(folder, program("unzip"), "-q", archive.toAbsolutePath()).succeeded();
        return folder.resolve(name + "/" + name);
    }

    private static void require(boolean present, String message) {
        if (!present) {
            assertThat(Boolean.getBoolean("flankwatch.test.strict")).as(message).isFalse();
            System.err.println("Skipped: " + message);
            Assumptions.abort(message);
        }
    }
}
