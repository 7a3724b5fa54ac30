package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.flankwatch.collector.FileSource;
import io.flankwatch.collector.KafkaReports;
import io.flankwatch.collector.ReportStream;
import io.flankwatch.core.estimate.Policy;
import io.flankwatch.core.estimate.Setup;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.events.Topic;
import io.flankwatch.files.Findings;
import io.flankwatch.files.profile.ProfileReader;
import io.flankwatch.files.profile.ProfileWriter;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One running system, used through its commands, its API and its topics, on simulated lives. */
class StandaloneIT {
    @TempDir
    static Path folder;

    private static Served system;
    private static Client api;
    private static Path signals;
    private static Path profile;
    private static Outcome replay;

    @BeforeAll
    static void serve() throws IOException {
        signals = SimulatedFolders.write(folder.resolve("life"), Operation.ROUGHING, 7)
                .resolve("signals.csv");
        profile = Files.writeString(
                folder.resolve("p.yaml"), ProfileWriter.yaml(SimulatedLives.profile(Operation.ROUGHING)));
        replay = Outcome.of("replay", signals, "--profile", profile);
        system = new Served(folder, "serve", Map.of("FLANKWATCH_LEARNING_INTERVAL", "2s"));
        api = system.api;
    }

    @AfterAll
    static void stop() throws IOException {
        system.close();
    }

    private static String mount(String body) {
        return "/api/v1/tools/"
                + api.send("POST", "/api/v1/tools", body).json().get("id").asString();
    }

    @Test
    void aFolderInUseAndABusyPortGetOneLine() throws IOException {
        Program.flankwatch(folder, "serve", "--data", system.data, "--port", 0, "--api-port", 0)
                .ended()
                .refusedWith("in use by another Flankwatch");
        Program.flankwatch(folder, "serve", "--data", "other", "--port", 0, "--api-port", system.apiPort)
                .ended()
                .refusedWith("port " + system.apiPort);
        Program.flankwatch(folder, "collect", "--file", signals, "--machine", "m", "--data", "other")
                .ended()
                .refusedWith("no system is running");
    }

    @Test
    void allButHealthIsClosedAndTheDatabaseIsDurable() throws Exception {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(system.data.resolve("admin.key"))))
                .isEqualTo("rw-------");
        new Client(api.url(), "Bearer wrong").get("/api/v1/tools").isProblem(401, "API key");
        for (int port : List.of(system.port, system.apiPort, system.estimatorPort)) {
            String url = "http://127.0.0.1:" + port;
            assertThat(new Client(url, "none").get("/actuator/health/readiness").status())
                    .isEqualTo(200);
            assertThat(new Client(url, "none").get("/actuator/prometheus").status())
                    .isEqualTo(401);
            assertThat((port == system.apiPort ? api : Client.basic(url, system.key))
                            .get("/actuator/prometheus")
                            .body())
                    .contains("jvm_memory_used_bytes");
        }
        String database = "jdbc:postgresql://127.0.0.1:" + system.stored("postgres.port") + "/postgres";
        assertThatThrownBy(() -> DriverManager.getConnection(database, "postgres", "postgres"))
                .hasMessageContaining("authentication failed");
        try (Connection connection =
                        DriverManager.getConnection(database, "postgres", system.stored("postgres.password"));
                ResultSet row = connection
                        .createStatement()
                        .executeQuery("select current_setting('fsync') || current_setting('synchronous_commit')")) {
            assertThat(row.next()).isTrue();
            assertThat(row.getString(1)).isEqualTo("onon");
        }
    }

    @Test
    void openApiDescribesTheRoutesAndTheManualHasACopy() throws IOException {
        JsonNode document = api.get("/v3/api-docs").json();
        assertThat(document)
                .as("docs/openapi.json; see docs/development.md")
                .isEqualTo(JsonMapper.shared().readTree(Files.readString(Needs.ROOT.resolve("docs/openapi.json"))));
        assertThat(document.get("paths").propertyNames())
                .contains("/api/v1/machines", "/api/v1/tools/{id}/history", "/api/v1/tools/{id}/measurements");
        assertThat(document.at("/components/schemas/ToolView/properties").propertyNames())
                .contains(
                        "id",
                        "machine",
                        "station",
                        "state",
                        "mountedAt",
                        "updatedAt",
                        "cuttingSeconds",
                        "wearMm",
                        "wearLowMm",
                        "wearHighMm",
                        "limitMm",
                        "remainingSeconds");
    }

    @Test
    void aWrongRequestGetsAProblemThatNamesTheCause() {
        String tool = mount("{'machine':'wrong','station':'T1'}");
        String readings = tool + "/measurements";
        api.send("POST", readings, "{'wearMm':120}").isProblem(400, "in millimetres");
        api.send("POST", readings, "{}").isProblem(400, "wearMm must be given");
        api.send("POST", readings, "{'wearMm':'NaN'}").isProblem(400, "wearMm");
        api.send("POST", readings, "{'wear_mm':0.1}").isProblem(400, "unknown field \"wear_mm\"");
        api.send("POST", readings, "{'wearMm':0.1,'measuredAt':'2026-01-01 10:00'}")
                .isProblem(400, "measuredAt must be a time with its zone");
        api.send("POST", readings, "{'wearMm':0.1,'measuredAt':'2001-01-01T00:00:00Z'}")
                .isProblem(400, "before this tool was mounted");
        api.send("POST", readings, "{'wearMm':0.1,'measuredAt':'2190-01-01T00:00:00Z'}")
                .isProblem(400, "future");
        api.send("POST", readings, "{'wearMm':").isProblem(400, "not valid JSON");
        api.send("POST", readings, "[".repeat(300_000)).isProblem(413, "200000 bytes");
        api.send("POST", "/api/v1/tools", "{'machine':'<script>','station':'T1'}")
                .isProblem(400, "machine must be");
        api.send("POST", "/api/v1/tools", "{'machine':'wrong','station':'T1','profile':'none'}")
                .isProblem(404, "no profile");
        api.send("POST", "/api/v1/tools", "{'machine':'wrong','station':'T1','mountedAt':'2001-01-01T00:00:00Z'}")
                .isProblem(409, "must be later");
        api.send("PATCH", tool, "{'risk':0.9}").isProblem(400, "risk must be");
        api.send("POST", "/api/v1/profiles", "format: 1", "Content-Type", "application/yaml")
                .isProblem(400, "is missing");
        api.get("/api/v1/tools/" + UUID.randomUUID()).isProblem(404, "no tool");
        api.get("/api/v1/tools/7/history").isProblem(404, "UUID");
        api.get("/api/v1/tools?state=WORN").isProblem(400, "one of [UNCALIBRATED");
        api.get("/api/v1/tools?machine=a%00b").isProblem(400, "machine must be");
        api.get("/api/v1/tools?cursor=1%20or%201").isProblem(400, "cursor");
        assertThat(api.items(readings)).isEmpty();
        assertThat(api.get(tool).json().get("retiredAt").isNull()).isTrue();
    }

    @Test
    void lateRepeatedAndWithdrawnMeasurementsEndAsInReplay() throws IOException {
        String tool = system.collect(signals, "late", "--profile", profile);
        Instant end = Instant.parse(api.awaitWear(tool, replay).get("updatedAt").asString());
        Instant zero = end.minusMillis(Math.round(1000 * replay.last("time_s")));
        BiFunction<Integer, Double, String> body =
                (seconds, wearMm) -> "{'measuredAt':'" + zero.plusSeconds(seconds) + "','wearMm':" + wearMm + "}";
        String readings = tool + "/measurements";

        String id = api.send("POST", readings, body.apply(1200, 0.16), "Idempotency-Key", "a")
                .json()
                .get("id")
                .asString();
        assertThat(api.send("POST", readings, body.apply(1200, 0.16), "Idempotency-Key", "a")
                        .json()
                        .get("id")
                        .asString())
                .isEqualTo(id);
        assertThat(api.send("POST", readings, body.apply(1200, 0.16))
                        .json()
                        .get("id")
                        .asString())
                .isEqualTo(id);
        api.send("POST", readings, body.apply(1200, 0.17), "Idempotency-Key", "a")
                .isProblem(409, "other content");
        String typo = readings + "/"
                + api.send("POST", readings, body.apply(900, 1.4))
                        .json()
                        .get("id")
                        .asString();
        api.awaitJson(typo, json -> json.get("status").asString().equals("DOUBTED"));
        api.awaitJson(
                "/api/v1/alerts?tool=" + tool.substring(tool.lastIndexOf('/') + 1),
                json -> json.toString().contains("MEASUREMENT_DOUBTED"));
        assertThat(api.send("DELETE", typo, "").status()).isEqualTo(204);
        api.send("POST", readings, body.apply(400, 0.11)).json();

        Path file = Files.writeString(folder.resolve("late.csv"), "time_s,wear_mm\n400,0.11\n1200,0.16\n");
        Outcome timely = Outcome.of("replay", signals, "--profile", profile, "--measurements", file);
        api.awaitWear(tool, timely);
        List<JsonNode> history = new ArrayList<>();
        for (String cursor = "0"; cursor != null; ) {
            JsonNode page =
                    api.get(tool + "/history?limit=100&cursor=" + cursor).json();
            page.get("items").forEach(history::add);
            cursor = page.get("next").isNull() ? null : page.get("next").asString();
        }
        List<Map<String, String>> rows = timely.rows();
        assertThat(history).hasSize(rows.size() + 1);
        for (int i = 0; i < rows.size(); i++) {
            assertThat(history.get(i + 1).get("wearMm").asDouble())
                    .isCloseTo(Double.parseDouble(rows.get(i).get("wear_mm")), within(1e-5));
        }
        assertThat(api.items(tool + "/history?points=20"))
                .hasSizeBetween(15, 20)
                .startsWith(history.get(0))
                .endsWith(history.get(rows.size()));
        assertThat(api.items(readings))
                .extracting(reading -> reading.get("status").asString())
                .containsExactly("APPLIED", "WITHDRAWN", "APPLIED");
    }

    @Test
    void aChangeReportedLateSplitsTheHistoryAndKeepsTheSettings() throws IOException {
        String old = system.collect(signals, "split", "--profile", profile, "--limit", 0.28);
        JsonNode whole = api.awaitWear(old, replay);
        Instant change = Instant.parse(whole.get("updatedAt").asString()).minusSeconds(300);
        String next = mount("{'machine':'split','station':'1','mountedAt':'" + change + "'}");

        JsonNode second = api.awaitJson(next, json -> json.get("cuttingSeconds").asDouble() > 0);
        JsonNode first = api.get(old).json();
        assertThat(first.get("cuttingSeconds").asDouble()
                        + second.get("cuttingSeconds").asDouble())
                .isCloseTo(whole.get("cuttingSeconds").asDouble(), within(0.01));
        assertThat(Instant.parse(first.get("retiredAt").asString())).isEqualTo(change);
        assertThat(second.get("limitMm").asDouble()).isEqualTo(0.28);
        assertThat(api.items("/api/v1/tools?machine=split&mounted=true")).containsExactly(second);

        assertThat(api.send("PATCH", next, "{'limitMm':0.05}").status()).isEqualTo(202);
        api.awaitJson(
                "/api/v1/tools?machine=split&mounted=true&state=CHANGE",
                json -> json.at("/items/0/limitMm").asDouble(0) == 0.05);
    }

    @Test
    void aMethodOutsideItsAssumptionsSaysSoAndAcceleratedWearIsRaisedAnyway() throws IOException {
        Path steps = Files.writeString(
                folder.resolve("steps.yaml"),
                "format: 1\nname: steps\nmethod: method-2\nmethods: {method-2: {gain: 500}}");
        StringBuilder rising = new StringBuilder("time_s,speed_m_min,depth_mm,force_cutting_n\n");
        for (int t = 0; t < 1000; t++) {
            rising.append(t + "," + (t < 30 ? 150 : 200) + ",2,"
                    + (1000 + 0.1 * t + Math.pow(Math.max(0, t - 800), 2) / 100 + t % 3) + "\n");
        }
        String tool =
                system.collect(Files.writeString(folder.resolve("rising.csv"), rising), "steps", "--profile", steps);
        JsonNode latest =
                api.awaitJson(tool, json -> json.get("wearAccelerating").asBoolean());
        assertThat(latest.get("state").asString()).isEqualTo("UNCALIBRATED");
        assertThat(latest.get("note").asString()).contains("The speed changes");
        api.awaitJson(
                "/api/v1/alerts?tool=" + latest.get("id").asString(),
                json -> json.toString().contains("WEAR_ACCELERATING"));
    }

    @Test
    void unreadableEventsAreCountedAndTheStreamGoesOn() throws IOException {
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", system.stored("kafka.address")),
                new StringSerializer(),
                new ByteArraySerializer())) {
            for (Topic<?> topic : List.of(Topic.FRAMES, Topic.ESTIMATES)) {
                var unused = producer.send(new ProducerRecord<>(topic.name(), "noisy", "no message".getBytes(UTF_8)));
            }
        }
        api.awaitWear(system.collect(signals, "noisy", "--profile", profile), replay);
        assertThat(Client.basic("http://127.0.0.1:" + system.estimatorPort, system.key)
                        .get("/actuator/prometheus")
                        .body())
                .containsPattern("flankwatch_dead_letters_total.*frames.v1\"} 1.0");
        assertThat(api.get("/actuator/prometheus").body())
                .containsPattern("flankwatch_dead_letters_total.*estimates.v1\"} 1.0");
    }

    @Test
    @Tag("long")
    void aCrashWithFramesInFlightLosesAndRepeatsNothing() throws IOException {

        List<String> tools = new ArrayList<>();
        try (KafkaReports kafka = new KafkaReports(system.stored("kafka.address"), Program.PATIENCE, Map.of())) {
            FileSource source = new FileSource(
                    signals,
                    null,
                    "1",
                    Setup.of(ProfileReader.read(profile)),
                    new Findings(note -> {}),
                    Clock.systemUTC());
            for (int machine = 0; machine < 20; machine++) {
                source.run(new ReportStream("crash-" + machine, false, kafka));
                tools.add("/api/v1/tools/" + source.toolId());
            }
            kafka.awaitAcknowledged();
        }
        system.program.kill();
        system.start();
        for (String tool : tools) {
            api.awaitWear(tool, replay);
            assertThat(api.items(tool + "/history")).hasSize(replay.rows().size() + 1);
        }
    }

    @Test
    @Tag("long")
    void theFleetLearnsABetterProfileWhichCanBeRolledBack() throws IOException {
        Profile ofOtherWork =
                SimulatedLives.profile(Operation.FINISHING).named("guess", 1).withUse("fused", Policy.DEFAULT);
        Path guess = Files.writeString(folder.resolve("guess.yaml"), ProfileWriter.yaml(ofOtherWork));
        for (int seed = 30; seed < 33; seed++) {
            Path life = SimulatedFolders.write(folder.resolve("life-" + seed), Operation.ROUGHING, seed);
            system.collect(
                    life.resolve("signals.csv"),
                    "learner",
                    "--profile",
                    guess,
                    "--measurements",
                    life.resolve("wear.csv"));
            system.collect(life.resolve("signals.csv"), "beginner", "--measurements", life.resolve("wear.csv"));
        }
        String tool = system.collect(signals, "learner", "--profile", guess);
        String cold = system.collect(signals, "beginner");

        api.awaitJson(
                cold,
                json -> json.path("profile").asString("").equals("beginner.1")
                        && json.get("wearMm").isNumber());
        api.awaitJson(tool, json -> json.get("profileVersion").asInt() == 2);
        JsonNode learnt = api.items("/api/v1/profiles/guess/versions").get(0);
        assertThat(learnt.get("errorMm").asDouble())
                .isLessThan(learnt.get("predecessorErrorMm").asDouble());
        Path second = Files.writeString(
                folder.resolve("second.yaml"),
                api.get("/api/v1/profiles/guess/versions/2").body());
        api.awaitWear(tool, Outcome.of("replay", signals, "--profile", second));
        assertThat(api.items(tool + "/history"))
                .allMatch(point -> point.get("profileVersion").asInt() == 2);

        assertThat(api.send("PUT", "/api/v1/profiles/guess/active", "{'version':1}")
                        .json()
                        .get("learning")
                        .asBoolean())
                .isFalse();
        assertThat(api.awaitWear(tool, Outcome.of("replay", signals, "--profile", guess))
                        .get("profileVersion")
                        .asInt())
                .isEqualTo(1);

        String edited = Files.readString(second).replace("limit_mm: 0.3", "limit_mm: 0.22");
        assertThat(api.send("POST", "/api/v1/profiles", edited, "Content-Type", "application/yaml")
                        .json()
                        .get("version")
                        .asInt())
                .isEqualTo(3);
        api.awaitJson(
                tool,
                json -> json.get("profileVersion").asInt() == 3
                        && json.get("limitMm").asDouble() == 0.22);
    }
}
