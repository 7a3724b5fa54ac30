package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.FileSource;
import io.flankwatch.collector.KafkaReports;
import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.files.Findings;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.launcher.standalone.Ports;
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
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.FileSystemUtils;

/** Fills the disk under a working system. It needs a small file system of its own; see docs/development.md. */
class FullDiskTrial {
    private static final long MB = 1_000_000;

    @TempDir
    Path folder;

    private Path place;
    private FileStore disk;
    private Path filler;
    private Outcome replay;
    private FileSource source;
    private final List<String> tools = new ArrayList<>();

    @BeforeEach
    void prepare() throws IOException {
        place = Files.createTempDirectory(
                Path.of(Objects.requireNonNull(System.getProperty("flankwatch.test.disk"), "set flankwatch.test.disk")),
                "trial");
        disk = Files.getFileStore(place);
        assertThat(disk.getTotalSpace()).as("a disk that may be filled").isLessThan(2000 * MB);
        filler = place.resolve("filler");
        Path signals = SimulatedFolders.write(folder.resolve("life"), Operation.ROUGHING, 7)
                .resolve("signals.csv");
        Path profile = Files.writeString(
                folder.resolve("p.yaml"), ProfileWriter.yaml(SimulatedLives.profile(Operation.ROUGHING)));
        replay = Outcome.of("replay", signals, "--profile", profile);
        source = new FileSource(
                signals, null, "1", Setup.of(ProfileReader.read(profile)), new Findings(note -> {}), Clock.systemUTC());
    }

    @AfterEach
    void clear() throws IOException {
        FileSystemUtils.deleteRecursively(place);
    }

    /** With some room left the system stops in order; with none, it has no chance to. */
    @ParameterizedTest
    @CsvSource({"120, is nearly full", "0, is full"})
    void aStandaloneSystemSaysWhyItStopsAndKeepsAllThatItAcknowledged(int leftMb, String said) throws Exception {
        try (Served system = new Served(
                folder, place.resolve("data"), Map.of(), List.of(Compose.ROOT.resolve("flankwatch"), "serve"))) {
            fill(300);
            sendLives(system.stored("kafka.address"), 30);
            // Or it would see the disk filling, and never find it full.
            system.program.signal("STOP");
            fill(leftMb);
            system.program.signal("CONT");

            Outcome stopped = system.program.ended();
            assertThat(stopped.code()).isEqualTo(1);
            assertThat(stopped.err()).contains(said, "so the system stops");
            Outcome refused =
                    Program.flankwatch(folder, "serve", "--data", system.data).ended();
            assertThat(refused.err()).contains("make room, and start again").hasLineCount(1);

            Files.delete(filler);
            system.start();
            everyLifeIsWhole(system.api);
        }
    }

    @Test
    void aPlantSaysThatItsDatabaseIsFullAndGoesOnOnceThereIsRoom() throws Exception {
        Compose compose = new Compose(folder);
        int port = Ports.free();
        Client client =
                new Client("http://127.0.0.1:" + port, "Bearer " + compose.variables.get("FLANKWATCH_ADMIN_KEY"));
        try (EmbeddedServers servers = new EmbeddedServers(compose, Map.of())) {
            servers.administer(
                    "create tablespace small location '" + Files.createDirectory(place.resolve("tables")) + "'",
                    "alter database flankwatch set tablespace small");
            String broker = servers.addresses().get(Servers.KAFKA);
            try (Program api = compose.start("api", port, servers.addresses(), Map.of());
                    Program estimator = compose.start(
                            "estimator",
                            Ports.free(),
                            servers.addresses(),
                            Map.of(
                                    "FLANKWATCH_ESTIMATOR_STATEDIR",
                                    place.resolve("state").toString()))) {
                estimator.awaitOutput("(Started \\w+Application)");
                sendLives(broker, 2);
                everyLifeIsWhole(client);

                fill(0);
                sendLives(broker, 10);
                api.awaitOutput("(History cannot be stored for now.*No space left)");
                String measurements = tools.remove(0) + "/measurements";
                client.send("POST", measurements, "{'wearMm':0.1}").isProblem(503, "disk is full");
                assertThat(Client.basic(client.url(), compose.variables.get("METRICS_PASSWORD"))
                                .get("/actuator/prometheus")
                                .body())
                        .containsPattern("flankwatch_store_failures_total\\S* [1-9]");
                assertThat(client.items(measurements)).isEmpty();

                Files.delete(filler);
                everyLifeIsWhole(client);
                client.send("POST", measurements, "{'wearMm':0.1}").json();
                assertThat(client.items(measurements)).hasSize(1);
                assertThat(api.output() + estimator.output()).doesNotContain("Dead letter");
            }
        }
    }

    private void sendLives(String broker, int count) throws Exception {
        try (KafkaReports kafka = new KafkaReports(broker, Program.PATIENCE, Map.of())) {
            for (int i = 0; i < count; i++) {
                source.run(new ReportStream("lathe-" + tools.size(), false, kafka));
                tools.add("/api/v1/tools/" + source.toolId());
            }
            kafka.awaitAcknowledged();
        }
    }

    private void everyLifeIsWhole(Client api) {
        for (String tool : tools) {
            api.awaitWear(tool, replay);
            assertThat(api.items(tool + "/history")).hasSize(replay.rows().size() + 1);
        }
    }

    private void fill(int leftMb) throws IOException {
        byte[] block = new byte[1 << 20];
        try (OutputStream out = Files.newOutputStream(filler, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            while (disk.getUsableSpace() > leftMb * MB) {
                out.write(block);
            }
        } catch (IOException e) {
            assertThat(e).hasMessageContaining("No space");
        }
    }
}
