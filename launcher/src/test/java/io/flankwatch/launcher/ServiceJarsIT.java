package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.launcher.standalone.Broker;
import io.flankwatch.launcher.standalone.DataFolder;
import io.flankwatch.launcher.standalone.Database;
import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Each service as its own jar and process, on a Kafka and a PostgreSQL outside it. */
class ServiceJarsIT {
    private static final String KEY = "a-key-that-only-this-test-knows";

    @TempDir
    Path folder;

    private Broker broker;

    private Program jar(String module, Map<String, String> environment, Object... args) throws IOException {
        Path jar =
                Needs.ROOT.resolve(module + "/target/" + module + "-boot.jar").toAbsolutePath();
        return new Program(
                folder,
                environment,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                jar,
                Outcome.words(args));
    }

    @Test
    void aSimulatedLatheReachesTheApiAndAWriteOutlastsTheBroker() throws Exception {
        List<Integer> ports = Stream.generate(Ports::free).limit(4).toList();
        Client client = new Client("http://127.0.0.1:" + ports.get(1), "Bearer " + KEY);
        try (DataFolder data = DataFolder.open(folder.resolve("servers"));
                Database database = Database.start(data)) {
            broker = Broker.start(data);
            Map<String, String> environment = Map.of(
                    "SPRING_KAFKA_BOOTSTRAPSERVERS", broker.address(),
                    "SPRING_DATASOURCE_URL", database.url(),
                    "SPRING_DATASOURCE_USERNAME", Database.USER,
                    "SPRING_DATASOURCE_PASSWORD", database.password(),
                    "SPRING_SECURITY_USER_PASSWORD", KEY,
                    "FLANKWATCH_ADMINKEY", KEY,
                    "FLANKWATCH_APIURL", client.url());
            Path config = Files.writeString(
                    folder.resolve("lathe.yaml"),
                    "format: 1\nmachine: lathe-9\nkafka: " + broker.address() + "\nport: " + ports.get(3)
                            + "\nsimulator: {speed_up: 20}\n");
            try (Program collector = jar("edge-collector", environment, config);
                    Program api = jar("wear-api", environment, "--server.port=" + ports.get(1));
                    Program dashboard = jar("dashboard-service", environment, "--server.port=" + ports.get(2));
                    Program estimator = jar("estimator-service", environment, "--server.port=" + ports.get(0))) {
                for (Program service : List.of(collector, api, dashboard, estimator)) {
                    service.awaitOutput("(Started \\w+Application)");
                }
                JsonNode tool = client.awaitJson(
                                "/api/v1/tools?machine=lathe-9",
                                json -> json.at("/items/1/cuttingSeconds").asDouble(0) > 100)
                        .at("/items/1");
                assertThat(tool.get("simulated").asBoolean()).isTrue();
                assertThat(tool.get("wearMm").asDouble()).isBetween(0.02, 0.4);
                for (int port : ports) {
                    Client probe = port == ports.get(1) ? client : Client.basic("http://127.0.0.1:" + port, KEY);
                    probe.awaitJson(
                            "/actuator/health/readiness",
                            json -> json.get("status").asString().equals("UP"));
                    assertThat(probe.get("/actuator/prometheus").body()).contains("jvm_memory_used_bytes");
                }
                assertThat(Client.basic("http://127.0.0.1:" + ports.get(2), KEY)
                                .get("/sign-in")
                                .body())
                        .contains("API key");

                String idle = "/api/v1/tools/"
                        + client.send(
                                        "POST",
                                        "/api/v1/tools",
                                        "{'machine':'idle','station':'1','profile':'simulated roughing'}")
                                .json()
                                .get("id")
                                .asString();
                broker.close();
                client.send("POST", idle + "/measurements", "{'wearMm':0.123}").json();
                client.awaitJson(
                        idle + "/measurements",
                        json -> json.at("/items/0/status").asString().equals("PENDING"));
                broker = Broker.start(data);
                client.awaitJson(idle, json -> json.get("wearMm").asDouble(0) == 0.123);
            } finally {
                broker.close();
            }
        }
    }
}
