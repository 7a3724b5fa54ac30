package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.FileSource;
import io.flankwatch.collector.KafkaReports;
import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.files.Findings;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.FileSystemUtils;

/** Fills the disk under a working system. It needs a small file system of its own; see docs/development.md. */
class FullDiskTrial {
    private static final long MB = 1_000_000;

    @TempDir
    Path folder;

    /** With some room left the system stops in order; with none, it has no chance to. */
    @ParameterizedTest
    @ValueSource(ints = {120, 0})
    void theSystemSaysWhyItStopsAndKeepsAllThatItAcknowledged(int leftMb) throws Exception {
        Path place = Files.createTempDirectory(
                Path.of(Objects.requireNonNull(System.getProperty("flankwatch.test.disk"), "set flankwatch.test.disk")),
                "trial");
        FileStore disk = Files.getFileStore(place);
        assertThat(disk.getTotalSpace()).as("a disk that may be filled").isLessThan(2000 * MB);
        Path signals = SimulatedFolders.write(folder.resolve("life"), Operation.ROUGHING, 7)
                .resolve("signals.csv");
        Path profile = Files.writeString(
                folder.resolve("p.yaml"), ProfileWriter.yaml(SimulatedLives.profile(Operation.ROUGHING)));
        Outcome replay = Outcome.of("replay", signals, "--profile", profile);
        FileSource source = new FileSource(
                signals, null, "1", Setup.of(ProfileReader.read(profile)), new Findings(note -> {}), Clock.systemUTC());
        Path filler = place.resolve("filler");
        List<String> tools = new ArrayList<>();
        try (Served system = new Served(
                folder, place.resolve("data"), Map.of(), List.of(Compose.ROOT.resolve("flankwatch"), "serve"))) {
            fill(filler, disk, 300);
            try (KafkaReports kafka = new KafkaReports(system.stored("kafka.address"), Program.PATIENCE, Map.of())) {
                for (int machine = 0; machine < 30; machine++) {
                    source.run(new ReportStream("lathe-" + machine, false, kafka));
                    tools.add("/api/v1/tools/" + source.toolId());
                }
                kafka.awaitAcknowledged();
            }
            fill(filler, disk, leftMb);

            Outcome stopped = system.program.ended();
            System.out.println(stopped.err());
            assertThat(stopped.code()).isEqualTo(1);
            assertThat(stopped.err()).containsPattern("the disk of .* full.*, so the system stops");
            Outcome refused =
                    Program.flankwatch(folder, "serve", "--data", system.data).ended();
            assertThat(refused.err()).contains("make room, and start again").hasLineCount(1);

            Files.delete(filler);
            system.start();
            for (String tool : tools) {
                system.api.awaitWear(tool, replay);
                assertThat(system.api.items(tool + "/history"))
                        .hasSize(replay.rows().size() + 1);
            }
        } finally {
            FileSystemUtils.deleteRecursively(place);
        }
    }

    private static void fill(Path file, FileStore disk, int leftMb) throws IOException {
        byte[] block = new byte[1 << 20];
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            while (disk.getUsableSpace() > leftMb * MB) {
                out.write(block);
            }
        } catch (IOException e) {
            assertThat(e).hasMessageContaining("No space");
        }
    }
}
