package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command works. Its figures are for people to judge. */
class BenchIT {
    @Test
    @Tag("long")
    void aSmallRunReportsEveryFigureAndLeavesNothingBehind(@TempDir Path folder) throws IOException {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        Outcome run = Program.flankwatch(
                        folder, "bench", "--lathes", 100, "--seconds", 20, "--backlog", 0, "--dir", disk)
                .ended();
        assertThat(run.succeeded().out())
                .contains("pass-through", "per machine-day")
                .containsPattern("p50 \\d+ ms, p99 \\d+ ms")
                .containsPattern("PostgreSQL +[\\d.]+ +[\\d.]+ +[1-9]");
        assertThat(disk).isEmptyDirectory();
    }

    @Test
    void aNumberOutOfRangeIsNamed() {
        Outcome.of("bench", "--lathes", 0).refusedWith("--lathes must be from 1");
    }
}
