package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.SignalFrame;
import io.flankwatch.launcher.standalone.Broker;
import io.flankwatch.launcher.standalone.DataFolder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Collectors in a 128 MB heap through an outage, and then into a broker that wants TLS and a login. */
@Tag("long")
class SpoolIT {
    private static final int RATE_HZ = 10;
    private static final int FRAMES_AN_HOUR = 7200;
    private static final String PASSWORD = "a \"long\" pass;word";

    @TempDir
    Path folder;

    private int securePort;

    @Test
    void aShiftWithNoBrokerAndAKillLosesNoSpooledFrameAndAFullSpoolSaysWhatItDropped() throws Exception {
        securePort = freePort();
        certify();
        Path spool = folder.resolve("lathe.spool");
        try (Program first = collector("lathe", 12, 500)) {
            await().atMost(Program.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> frames(spooled(spool)).size() >= 8 * FRAMES_AN_HOUR);
            first.kill();
        }
        List<MachineReport> beforeTheKill = spooled(spool);

        try (Program second = collector("lathe", 1, 500);
                Program cramped = collector("cramped", 8, 1)) {
            await().atMost(Program.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> frames(spooled(spool)).size()
                                    == frames(beforeTheKill).size() + FRAMES_AN_HOUR
                            && frames(spooled(folder.resolve("cramped.spool"))).stream()
                                    .anyMatch(SignalFrame::getEndsCut));
            List<MachineReport> waiting = spooled(spool);
            assertThat(waiting).startsWith(beforeTheKill.toArray(MachineReport[]::new));

            int plainPort = freePort();
            try (DataFolder data = DataFolder.open(folder.resolve("data"));
                    Broker unused = Broker.start(data, listeners(plainPort))) {
                Map<String, Object> client = Map.of("bootstrap.servers", "127.0.0.1:" + plainPort);
                try (Admin admin = Admin.create(client)) {
                    admin.createTopics(List.of(new NewTopic(Topic.FRAMES.name(), 1, (short) 1)))
                            .all()
                            .get();
                }
                assertThat(second.ended().succeeded().err()).doesNotContain("dropped", PASSWORD);
                String said = cramped.ended().succeeded().err();

                List<MachineReport> arrived = reports(client);
                assertThat(of("lathe", arrived)).isEqualTo(waiting);
                assertThat(waiting.stream().map(MachineReport::getSequence).toList())
                        .isSorted()
                        .doesNotHaveDuplicates();

                List<SignalFrame> kept = frames(of("cramped", arrived));
                int dropped = Pattern.compile("The spool is full: dropped \\d+ reports? \\((\\d+) frames from 20")
                        .matcher(said)
                        .results()
                        .mapToInt(match -> Integer.parseInt(match.group(1)))
                        .sum();
                assertThat(dropped).isPositive().isEqualTo(8 * FRAMES_AN_HOUR - kept.size());
                assertThat(kept.get(kept.size() - 1).getEndsCut()).isTrue();
            }
        }
    }

    /** Reads so many hours of cuts from its standard input, as fast as it can. */
    private Program collector(String machine, int hours, int limitMb) throws IOException {
        ByteBuffer samples = ByteBuffer.allocate(4 * hours * 3600 * RATE_HZ).order(ByteOrder.LITTLE_ENDIAN);
        Random random = new Random(hours);
        for (int row = 0; samples.hasRemaining(); row++) {
            samples.putFloat((float) ((row / RATE_HZ % 60 < 20 ? 0 : 700) + 3 * random.nextGaussian()));
        }
        Path input = Files.write(folder.resolve(machine + hours + ".bin"), samples.array());
        Path config = Files.writeString(
                folder.resolve(machine + ".yaml"), """
                format: 1
                machine: %s
                kafka: {brokers: "127.0.0.1:%d", ca: ca.pem, mechanism: plain, user: lathe, password_env: SECRET}
                spool: {limit_mb: %d}
                raw: {stdin: true, rate_hz: %d, values: {force_cutting_n: 1}}
                """.formatted(machine, securePort, limitMb, RATE_HZ));
        return new Program(
                folder,
                Map.of("SECRET", PASSWORD, "FLANKWATCH_JAVA_OPTIONS", "-Xmx128m"),
                "sh",
                "-c",
                "exec \"$0\" collect --config \"$1\" < \"$2\"",
                Needs.ROOT.resolve("flankwatch").toAbsolutePath(),
                config,
                input);
    }

    /** Reads the segments as docs/spool.md lays them out. */
    private static List<MachineReport> spooled(Path spool) throws IOException {
        List<MachineReport> reports = new ArrayList<>();
        try (Stream<Path> files = Files.list(spool)) {
            for (Path file : files.filter(any -> any.toString().endsWith(".spool"))
                    .sorted()
                    .toList()) {
                ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
                for (int at = 16;
                        at + 20 <= in.limit() && at + 20 + in.getInt(at + 4) <= in.limit();
                        at += 20 + in.getInt(at + 4)) {
                    reports.add(MachineReport.parseFrom(in.slice(at + 16, in.getInt(at + 4))));
                }
            }
        }
        return reports;
    }

    private static List<SignalFrame> frames(List<MachineReport> reports) {
        return reports.stream()
                .flatMap(report -> report.getFrames().getFramesList().stream())
                .toList();
    }

    private static List<MachineReport> of(String machine, List<MachineReport> reports) {
        return reports.stream()
                .filter(report -> report.getMachine().equals(machine) && !report.hasHeartbeat())
                .toList();
    }

    private static List<MachineReport> reports(Map<String, Object> client) throws IOException {
        List<MachineReport> reports = new ArrayList<>();
        TopicPartition partition = new TopicPartition(Topic.FRAMES.name(), 0);
        try (var consumer = new KafkaConsumer<>(client, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, 0);
            long end = consumer.endOffsets(List.of(partition)).get(partition);
            while (consumer.position(partition) < end) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    reports.add(MachineReport.parseFrom(record.value()));
                }
            }
        }
        return reports;
    }

    private void certify() throws Exception {
        new Program(
                        folder,
                        Map.of(),
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        List.of(
                                "-genkeypair -alias broker -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -keystore broker.p12 -storepass secret"
                                        .split(" ", -1)))
                .ended()
                .succeeded();
        byte[] certificate = KeyStore.getInstance(folder.resolve("broker.p12").toFile(), "secret".toCharArray())
                .getCertificate("broker")
                .getEncoded();
        Files.writeString(
                folder.resolve("ca.pem"),
                "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(certificate)
                        + "\n-----END CERTIFICATE-----\n");
    }

    private Map<String, String> listeners(int plainPort) throws IOException {
        String controller = "127.0.0.1:" + freePort();
        String clients = "PLAINTEXT://127.0.0.1:" + plainPort + ",SECURE://127.0.0.1:" + securePort;
        return Map.of(
                "listeners",
                clients + ",CONTROLLER://" + controller,
                "advertised.listeners",
                clients,
                "controller.quorum.voters",
                "1@" + controller,
                "listener.security.protocol.map",
                "CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SECURE:SASL_SSL",
                "listener.name.secure.sasl.enabled.mechanisms",
                "PLAIN",
                "listener.name.secure.plain.sasl.jaas.config",
                "org.apache.kafka.common.security.plain.PlainLoginModule required user_lathe='" + PASSWORD + "';",
                "ssl.keystore.location",
                folder.resolve("broker.p12").toString(),
                "ssl.keystore.password",
                "secret");
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }
}
