package io.flankwatch.launcher.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A Kafka broker that is its own controller, on loopback unless it is opened. */
public final class Broker implements AutoCloseable {
    private final KafkaRaftServer server;
    private final String address;

    private Broker(KafkaRaftServer server, String address) {
        this.server = server;
        this.address = address;
    }

    public static Broker start(DataFolder data) throws Exception {
        return start(data, Map.of());
    }

    /** These of Kafka's settings outrank the usual ones. */
    public static Broker start(DataFolder data, Map<String, String> overrides) throws Exception {
        return start(data, overrides, "", "");
    }

    /** Also with a listener for other computers, which they reach at the advertised address. */
    static Broker startOpen(DataFolder data, Opening opening, String bound, String advertised) throws Exception {
        return start(data, opening.brokerSettings(), ",COLLECTORS://" + bound, ",COLLECTORS://" + advertised);
    }

    private static Broker start(
            DataFolder data, Map<String, String> overrides, String moreListeners, String moreAdvertised)
            throws Exception {
        Path logs = data.privateFolder("kafka");
        String address = Ports.LOOPBACK + ":" + data.port("kafka.port");
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        if (!Files.exists(logs.resolve("meta.properties"))) {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        }
        Properties settings = new Properties();
        try (InputStream fixed = requireNonNull(Broker.class.getResourceAsStream("/flankwatch-broker.properties"))) {
            settings.load(fixed);
        }
        settings.put("log.dirs", List.of(logs.toString()));
        settings.put("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller + moreListeners);
        settings.put("advertised.listeners", "PLAINTEXT://" + address + moreAdvertised);
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.putAll(overrides);
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        return new Broker(server, address);
    }

    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
