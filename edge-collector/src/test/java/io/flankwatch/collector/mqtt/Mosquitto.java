package io.flankwatch.collector.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;

/** A real broker on loopback, and a client that publishes to it. */
final class Mosquitto implements AutoCloseable {
    final int port = Wire.freePort();
    private final Path folder;
    private Process process;
    private Mqtt3BlockingClient publisher;

    /** The further lines of its configuration may open another listener. */
    Mosquitto(Path folder, String more) throws IOException {
        this.folder = folder;
        Files.writeString(
                folder.resolve("mosquitto.conf"),
                "per_listener_settings true\nuser " + System.getProperty("user.name") + "\nlistener " + port
                        + " 127.0.0.1\nallow_anonymous true\n" + more);
        start();
    }

    void start() throws IOException {
        process = new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", "mosquitto.conf")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mosquitto.log").toFile())
                .start();
        await().pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> {
                    new Socket(InetAddress.getLoopbackAddress(), port).close();
                    return true;
                });
        publisher = client();
        publisher.connect();
    }

    /** Not yet connected. */
    Mqtt3BlockingClient client() {
        return Mqtt3Client.builder()
                .identifier(UUID.randomUUID().toString())
                .serverHost("127.0.0.1")
                .serverPort(port)
                .buildBlocking();
    }

    void publish(String topic, String text) {
        publish(topic, text, false);
    }

    void publish(String topic, String text, boolean retained) {
        publisher
                .publishWith()
                .topic(topic)
                .payload(text.getBytes(UTF_8))
                .qos(MqttQos.AT_LEAST_ONCE)
                .retain(retained)
                .send();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
