package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Each service as its own jar and process, with the settings of docker-compose.yml. */
class ServiceJarsIT {
    private final Map<String, Integer> ports =
            Compose.SERVICES.stream().collect(Collectors.toMap(name -> name, name -> Ports.free()));

    private String url(String service) {
        return "http://127.0.0.1:" + ports.get(service);
    }

    @Test
    void aSimulatedLatheReachesTheApiAndAWriteOutlastsTheBroker(@TempDir Path folder) throws Exception {
        Compose compose = new Compose(folder);
        Client client = new Client(url("api"), "Bearer " + compose.variables.get("FLANKWATCH_ADMIN_KEY"));
        assertThat(compose.isHealthy(ports.get("api"))).isFalse();
        try (Servers servers = Servers.start(compose)) {
            Map<String, String> places = new HashMap<>(servers.addresses());
            places.put("http://api:8080", client.url());
            try (Program collector = compose.start("collector", ports.get("collector"), places, Map.of());
                    Program api = compose.start("api", ports.get("api"), places, Map.of());
                    Program dashboard = compose.start("dashboard", ports.get("dashboard"), places, Map.of());
                    Program estimator = compose.start("estimator", ports.get("estimator"), places, Map.of())) {
                for (Program service : List.of(collector, api, dashboard, estimator)) {
                    service.awaitOutput("(Started \\w+Application)");
                }
                JsonNode tool = client.awaitJson(
                                "/api/v1/tools?machine=simulated-lathe",
                                json -> json.at("/items/1/cuttingSeconds").asDouble(0) > 30)
                        .at("/items/1");
                assertThat(tool.get("simulated").asBoolean()).isTrue();
                assertThat(tool.get("wearMm").asDouble()).isBetween(0.01, 0.4);
                for (int port : ports.values()) {
                    await().atMost(Program.PATIENCE).until(() -> compose.isHealthy(port));
                }
                assertThat(new Client(url("dashboard"), "none").get("/sign-in").body())
                        .contains("API key");
                prometheusFindsAllThatItsRulesAndDashboardAskFor(
                        compose.environment("prometheus").get("METRICS_PASSWORD"));

                String idle = "/api/v1/tools/"
                        + client.send(
                                        "POST",
                                        "/api/v1/tools",
                                        "{'machine':'idle','station':'1','profile':'simulated roughing'}")
                                .json()
                                .get("id")
                                .asString();
                servers.suspendBroker();
                client.send("POST", idle + "/measurements", "{'wearMm':0.123}").json();
                client.awaitJson(
                        idle + "/measurements",
                        json -> json.at("/items/0/status").asString().equals("PENDING"));
                servers.resumeBroker();
                client.awaitJson(idle, json -> Math.abs(json.get("wearMm").asDouble(0) - 0.123) < 1e-9);
            }
        }
    }

    private void prometheusFindsAllThatItsRulesAndDashboardAskFor(String password) throws IOException {
        JsonNode jobs =
                Compose.yaml(Compose.text("deploy/prometheus/prometheus.yml")).get("scrape_configs");
        List<String> wanted = new ArrayList<>(Monitoring.metrics());
        // It appears with the first webhook.
        wanted.remove("flankwatch_webhook_attempts_total");

        List<String> names = new ArrayList<>();
        for (JsonNode job : jobs) {
            String url = url(job.at("/static_configs/0/targets/0").asString().replace(":8080", ""));
            String path = job.get("metrics_path").asString();
            Client.Answer scrape = Client.basic(url, password).get(path);
            assertThat(scrape.status()).as(url).isEqualTo(200);
            assertThat(Client.basic(url, "wrong").get(path).status()).isEqualTo(401);
            scrape.body().lines().forEach(line -> names.add(line.split("[{ ]", 2)[0]));
        }
        assertThat(wanted).filteredOn(name -> !names.contains(name)).isEmpty();
        assertThat(Client.basic(url("api"), password).get("/api/v1/tools").status())
                .isEqualTo(401);
    }
}
