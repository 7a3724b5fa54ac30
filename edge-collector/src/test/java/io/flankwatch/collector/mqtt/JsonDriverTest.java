package io.flankwatch.collector.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.Check;
import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import io.flankwatch.collector.contract.Wire;
import io.flankwatch.events.v1.SourceState;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class JsonDriverTest extends DriverContract {
    @Override
    protected Peer peer() throws IOException {
        return new JsonPeer(folder);
    }

    @Test
    void aRetainedMessageTellsTheToolButNotThatAnythingMoves() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "")) {
            broker.publish("lathe/state", "{\"tool\": 7, \"rpm\": 900}", true);
            try (Watched lathe = new Watched(folder, """
                    mqtt:
                      broker: mqtt://127.0.0.1:%d
                      topic: lathe/state
                      values:
                        tool: tool
                        spindle_rpm: rpm
                        current_spindle: {topic: meter/amps}
                    """.formatted(broker.port))) {
                lathe.pulsing(() -> broker.publish("meter/amps", "12.5"));
                lathe.untilNumber("current_spindle", 12.5);
                assertThat(lathe.text("tool")).isEqualTo("7");
                assertThat(lathe.number("spindle_rpm")).isNaN();

                broker.publish("lathe/state", "<html>");
                lathe.untilDetail("a message on lathe/state is not JSON");
                broker.publish("lathe/state", " ".repeat(1 << 20) + "{\"rpm\": 5}");
                lathe.untilDetail("more than 1 MB");
                assertThat(lathe.number("spindle_rpm")).isNaN();
            }
        }
    }

    @Test
    void aCheckShowsAMessageSoThatAMisnamedFieldCanBeFound() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "")) {
            broker.publish("lathe/state", "{\"tool\": 7,\n \"prog\": 50}", true);
            String section = "mqtt: {broker: 'mqtt://127.0.0.1:" + broker.port
                    + "', topic: 'lathe/#', values: {tool: tool, program: program}}";
            StringWriter out = new StringWriter();
            Check.run(Watched.config(folder, section), Duration.ofMillis(200), new PrintWriter(out));
            assertThat(out.toString())
                    .contains("a value for program", "A message on lathe/state: {\"tool\": 7, \"prog\": 50}");
        }
    }

    @Test
    void itSubscribesAgainWhenTheBrokerHasRestarted() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder, "");
                Watched lathe = new Watched(
                        folder,
                        "mqtt: {broker: 'mqtt://127.0.0.1:" + broker.port + "', topic: a, values: {load_z: z}}")) {
            lathe.pulsing(() -> broker.publish("a", "{\"z\": 1}")).untilNumber("load_z", 1);
            broker.close();
            lathe.pulsing(() -> {}).untilDetail("no connection; is it switched on");
            broker.start();
            lathe.pulsing(() -> broker.publish("a", "{\"z\": 2}")).untilNumber("load_z", 2);
        }
    }

    @Test
    void overTlsItNeedsTheBrokersAuthorityAndTheRightPassword() throws Exception {
        run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "ec",
                "-pkeyopt",
                "ec_paramgen_curve:prime256v1",
                "-nodes",
                "-keyout",
                "key.pem",
                "-out",
                "ca.pem",
                "-subj",
                "/CN=broker",
                "-addext",
                "subjectAltName=IP:127.0.0.1");
        run("mosquitto_passwd", "-c", "-b", "passwords", "flankwatch", "sesame");
        Files.writeString(folder.resolve("password.txt"), "sesame\n");
        int port = Wire.freePort();
        String section = "mqtt:\n  broker: mqtts://127.0.0.1:" + port
                + "\n  topic: a\n  values: {load_z: z}\n  username: flankwatch\n";
        try (Mosquitto broker = new Mosquitto(
                        folder,
                        "listener " + port
                                + " 127.0.0.1\ncertfile ca.pem\nkeyfile key.pem\npassword_file passwords\n");
                Watched right = new Watched(folder, section + "  ca_file: ca.pem\n  password_file: password.txt\n");
                Watched wrong = new Watched(folder, section + "  ca_file: ca.pem\n  password: barley\n");
                Watched doubting = new Watched(folder, section + "  password: sesame\n")) {
            right.pulsing(() -> broker.publish("a", "{\"z\": 1}")).untilNumber("load_z", 1);
            wrong.untilDetail("refuses this username and password");
            doubting.untilDetail("the broker's certificate is not trusted; name its authority in ca_file");
            assertThat(doubting.health().getState()).isEqualTo(SourceState.SOURCE_STATE_CONNECTING);
        }
    }

    private void run(String... command) throws IOException, InterruptedException {
        command[0] = Needs.program(command[0]).toString();
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}
