package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.flankwatch.events.Topic;
import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The archive is unpacked, takes over a data folder that release 0.1.0 wrote, and is opened, backed up and restored. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OperationIT {
    /** So that the sample's history is not thinned as it grows old. */
    private static final Map<String, String> KEEP_ALL =
            Map.of("FLANKWATCH_HISTORY_DETAIL", "36500d", "FLANKWATCH_HISTORY_KEPT", "36500d");

    @TempDir
    static Path folder;

    private static Path script;
    private static JsonNode released;
    private static int brokerPort;
    private static Served system;

    @BeforeAll
    static void upgrade() throws IOException {
        script = Needs.unpacked("launcher", "flankwatch", Files.createDirectories(folder.resolve("some programs")));
        Path sample = Compose.ROOT.resolve("launcher/src/test/resources/released/0.1.0/standalone.tar.xz");
        Program.run(folder, "tar", "-I", Needs.program("xz"), "--no-same-owner", "-xf", sample)
                .succeeded();
        released = JsonMapper.shared().readTree(folder.resolve("answers.json"));
        brokerPort = Ports.free();
        system = open(folder.resolve("data"));
    }

    private static Served open(Path data) throws IOException {
        return new Served(
                folder,
                data,
                KEEP_ALL,
                List.of(
                        script,
                        "serve",
                        "--open",
                        Ports.LOOPBACK,
                        "--host",
                        Ports.LOOPBACK,
                        "--broker-port",
                        brokerPort));
    }

    @AfterAll
    static void stop() throws IOException {
        if (system != null) {
            system.close();
        }
    }

    private static String tool(String machine) {
        return "/api/v1/tools/"
                + system.api
                        .awaitJson(
                                "/api/v1/tools?machine=" + machine,
                                json -> json.at("/items/0/cuttingSeconds").asDouble(0) > 0)
                        .at("/items/0/id")
                        .asString();
    }

    private static Outcome credentials(Object... args) {
        return Outcome.of("credentials", Outcome.words(args), "--data", system.data);
    }

    /** Fields may have been added. */
    private static void holds(JsonNode now, JsonNode before, String where) {
        if (before.isObject()) {
            before.forEachEntry((name, value) -> holds(now.path(name), value, where + "/" + name));
        } else if (before.isArray()) {
            assertThat(now).as(where).hasSize(before.size());
            IntStream.range(0, before.size()).forEach(i -> holds(now.get(i), before.get(i), where + "/" + i));
        } else {
            assertThat(now).as(where).isEqualTo(before);
        }
    }

    @Test
    @Order(1)
    void allThatTheReleaseStoredIsThereAndItsToolsGoOn() {
        released.get("answers")
                .forEachEntry((path, answer) -> holds(system.api.get(path).json(), answer, path));
        Client mes =
                new Client(system.api.url(), "Bearer " + released.get("key").asString(), system.api.http());
        mes.send("POST", "/api/v1/sessions", "{'name':'setter','password':'only for this sample'}")
                .json();

        // The estimator has to rebuild this tool from the release's changelog.
        String tool = tool("lathe-2");
        JsonNode before = mes.get(tool).json();
        double wearMm = before.get("wearMm").asDouble();
        mes.send("POST", tool + "/measurements", "{'wearMm':" + (wearMm + 0.015) + "}")
                .json();
        JsonNode after = mes.awaitJson(tool, json -> json.get("wearMm").asDouble() > wearMm);
        assertThat(after.get("cuttingSeconds")).isEqualTo(before.get("cuttingSeconds"));
        assertThat(after.get("wearMm").asDouble()).isLessThan(wearMm + 0.015);
    }

    @Test
    @Order(2)
    void theReleasesCollectorFileIsStillRead() {
        assertThat(Outcome.of("collect", "--config", folder.resolve("lathe.yaml"), "--check")
                        .succeeded()
                        .out())
                .contains("lathe-2 is valid");
    }

    @Test
    @Order(3)
    void everyPortSpeaksOnlyTlsAndWantsALogin() {
        for (int port : List.of(system.port, system.apiPort, system.estimatorPort)) {
            Client stranger = new Client("https://127.0.0.1:" + port, "none", system.api.http());
            assertThat(stranger.get("/actuator/health/readiness").status()).isEqualTo(200);
            assertThat(stranger.get("/actuator/prometheus").status()).isEqualTo(401);
            assertThat(new Client("http://127.0.0.1:" + port, "none")
                            .get("/actuator/health/readiness")
                            .status())
                    .isEqualTo(400);
        }
    }

    @Test
    @Order(4)
    void aCollectorSendsWithTheFilesThatAreIssuedForIt() throws Exception {
        Path config = folder.resolve("issued/collector.yaml");
        credentials("issue", "lathe-9", "--out", config.getParent()).succeeded();
        Files.writeString(config, "file: {path: ../edge.csv, profile: ../roughing.yaml}\n", StandardOpenOption.APPEND);

        Program.run(folder, script, "collect", "--config", config).succeeded();

        system.api.awaitWear(
                tool("lathe-9"),
                Outcome.of("replay", folder.resolve("edge.csv"), "--profile", folder.resolve("roughing.yaml")));
        new CollectorLogin(config).mayOnlyWriteFrames();
        credentials("issue", "lathe-8", "--out", config.getParent()).refusedWith("another collector's");
    }

    @Test
    @Order(5)
    void aBackupRestoredIntoAnEmptyFolderGoesOnAsTheOriginal() throws Exception {
        Path backup = folder.resolve("backup.zip");
        Outcome.of("backup", "--data", system.data, "--out", backup).refusedWith("stop it for the backup");
        String tool = tool("lathe-9");
        Map<String, JsonNode> answers = Stream.of("/api/v1/tools", "/api/v1/alerts", "/api/v1/keys", tool + "/history")
                .collect(Collectors.toMap(
                        path -> path, path -> system.api.get(path).json()));
        system.close();

        Outcome.of("backup", "--data", system.data, "--out", backup).succeeded();
        FileSystemUtils.deleteRecursively(system.data);
        Outcome.of("restore", backup, "--data", folder.resolve("restored")).succeeded();
        system = open(folder.resolve("restored"));

        answers.forEach((path, answer) ->
                assertThat(system.api.get(path).json()).as(path).isEqualTo(answer));
        system.api.send("POST", tool + "/measurements", "{'wearMm':0.1}").json();
        system.api.awaitJson(
                tool + "/measurements",
                json -> json.at("/items/0/status").asString().equals("APPLIED"));
        new CollectorLogin(folder.resolve("issued/collector.yaml")).write(Topic.FRAMES);
    }

    @Test
    @Order(6)
    void aRevokedCollectorIsShutOut() {
        assertThat(credentials("list").succeeded().out()).isEqualTo("lathe-9\n");
        credentials("revoke", "lathe-9").succeeded();

        CollectorLogin login = new CollectorLogin(folder.resolve("issued/collector.yaml"));
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThatThrownBy(() -> login.write(Topic.FRAMES))
                        .rootCause()
                        .isInstanceOfAny(AuthenticationException.class, AuthorizationException.class));
        credentials("revoke", "lathe-9").refusedWith("has no credentials");
    }
}
