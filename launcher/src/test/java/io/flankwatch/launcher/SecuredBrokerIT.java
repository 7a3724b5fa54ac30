package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.events.Topic;
import io.flankwatch.launcher.standalone.Ports;
import io.flankwatch.launcher.tls.Authority;
import io.flankwatch.launcher.tls.Identity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.tools.AclCommand;
import org.apache.kafka.tools.ConfigCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of deploy/kafka and the compose file that opens the broker, on a broker that demands SCRAM over TLS. */
class SecuredBrokerIT {
    /** Notes its call, so that Kafka's tool can then run in this process, which saves a start of Java for each. */
    private static final String STAND_IN = """
            #!/usr/bin/env bash
            line=$(basename "$0")
            for word; do
                if [ -f "$word" ]; then cp "$word" "$PWD/login" && word=$PWD/login; fi
                line+=$'\\t'$word
            done
            echo "$line" >>calls
            """;

    @TempDir
    Path folder;

    /** Returns the password. */
    private String grant(String role, String user, String broker) throws IOException {
        Path tools = Files.createTempDirectory(folder, "tools");
        for (String tool : List.of("kafka-acls.sh", "kafka-configs.sh")) {
            Files.setPosixFilePermissions(
                    Files.writeString(tools.resolve(tool), STAND_IN), PosixFilePermissions.fromString("rwx------"));
        }
        Outcome granted = new Program(
                        tools,
                        Map.of("PATH", tools + ":" + System.getenv("PATH")),
                        Compose.ROOT.resolve("deploy/kafka/grant"),
                        role,
                        user,
                        "--bootstrap-server",
                        broker)
                .ended()
                .succeeded();
        Exit.setExitProcedure((code, message) -> assertThat(code).as(message).isZero());
        try {
            for (String call : Files.readAllLines(tools.resolve("calls"))) {
                Consumer<String[]> tool = call.startsWith("kafka-acls.sh") ? AclCommand::main : ConfigCommand::main;
                tool.accept(call.split("\t", 2)[1].split("\t", -1));
            }
        } finally {
            Exit.resetExitProcedure();
        }
        return granted.out().strip();
    }

    private static Map<String, String> login(String user, String password) throws IOException {
        Map<String, String> settings =
                Compose.assignments(Compose.text("deploy/kafka/service.env").lines());
        settings.putAll(Map.of("KAFKA_USER", user, "KAFKA_PASSWORD", password));
        return settings;
    }

    /** One listener as in deploy/compose/collectors.yml, and one as in deploy/kafka/server.properties. */
    private Map<String, String> brokerSettings(Compose compose, String clients) throws IOException {
        Authority authority = Authority.create(Instant.now());
        Files.writeString(folder.resolve("ca.pem"), authority.identity().chainPem());
        Identity server = authority.issue(List.of(Ports.LOOPBACK), Instant.now());
        String pem =
                Files.writeString(folder.resolve("broker.pem"), server.pem()).toString();
        compose.variables.putAll(Map.of("BROKER_NAME", Ports.LOOPBACK, "BROKER_PEM", pem));
        Map<String, String> settings = compose.brokerSettings("deploy/compose/collectors.yml", EmbeddedServers.PORTS);
        settings.putAll(Compose.assignments(
                Compose.text("deploy/kafka/server.properties").lines()));
        settings.replaceAll((name, value) -> value.replace("/etc/kafka/broker.pem", pem));
        settings.merge("listeners", ",CLIENTS://" + clients, String::concat);
        settings.merge("advertised.listeners", ",CLIENTS://" + clients, String::concat);
        settings.merge("listener.security.protocol.map", ",CLIENTS:SASL_SSL", String::concat);
        return settings;
    }

    @Test
    void eachServiceWorksWithItsOwnRightsAndACollectorCanOnlyReport() throws Exception {
        Compose compose = new Compose(folder);
        String clients = Ports.LOOPBACK + ":" + Ports.free();
        int apiPort = Ports.free();
        Client client =
                new Client("http://127.0.0.1:" + apiPort, "Bearer " + compose.variables.get("FLANKWATCH_ADMIN_KEY"));
        Path script = Needs.unpacked("edge-collector", "flankwatch-collector", folder);
        Path config = Files.writeString(
                folder.resolve("collector.yaml"),
                Compose.text("deploy/kafka/collector.yaml")
                        .replace("kafka-1.plant.example:9093", Ports.LOOPBACK + ":" + EmbeddedServers.PORTS.get(9093)));
        try (Servers servers = new EmbeddedServers(compose, brokerSettings(compose, clients))) {
            String inner = servers.addresses().get(Servers.KAFKA);
            Map<String, String> places = Map.of(
                    Servers.KAFKA,
                    clients,
                    Servers.POSTGRES,
                    servers.addresses().get(Servers.POSTGRES),
                    "/etc/flankwatch",
                    folder.toString());
            Files.writeString(folder.resolve("kafka.password"), grant("collector", "collector-lathe-7", inner));
            try (Program api = compose.start("api", apiPort, places, login("a", grant("api", "a", inner)));
                    Program estimator = compose.start(
                            "estimator", Ports.free(), places, login("e", grant("estimator", "e", inner)));
                    Program collector = new Program(
                            folder,
                            Map.of("FLANKWATCH_JAVA_OPTIONS", String.join(" ", Program.QUICK_START)),
                            script,
                            config)) {
                for (Program service : List.of(estimator, api, collector)) {
                    service.awaitOutput("(Started \\w+Application)");
                }
                client.awaitJson(
                        "/api/v1/tools?machine=lathe-7",
                        json -> json.at("/items/0/cuttingSeconds").asDouble(0) > 0);
                String tool = "/api/v1/tools/"
                        + client.send(
                                        "POST",
                                        "/api/v1/tools",
                                        "{'machine':'idle','station':'1','profile':'simulated roughing'}")
                                .json()
                                .get("id")
                                .asString();
                client.send("POST", tool + "/measurements", "{'wearMm':0.35}").json();
                client.awaitJson("/api/v1/alerts", json -> json.toString().contains("idle"));
                new CollectorLogin(config).mayOnlyWriteFrames();
                assertThat(api.output() + estimator.output()).doesNotContainIgnoringCase("authoriz");
            }
            everyTopicHasAReaderAndAWriter(inner);

            Files.writeString(folder.resolve("kafka.password"), "wrong");
            assertThatThrownBy(() -> new CollectorLogin(config).write(Topic.FRAMES))
                    .hasRootCauseInstanceOf(SaslAuthenticationException.class);
        }
    }

    /** A topic that is added must get its rights, though this test may never send anything on it. */
    private static void everyTopicHasAReaderAndAWriter(String broker) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker))) {
            for (AclOperation operation : List.of(AclOperation.READ, AclOperation.WRITE)) {
                assertThat(admin.describeAcls(AclBindingFilter.ANY).values().get())
                        .filteredOn(right -> right.entry().operation() == operation)
                        .extracting(right -> right.pattern().name())
                        .containsAll(Topic.ALL.stream().map(Topic::name).toList());
            }
        }
    }
}
