package io.flankwatch.collector.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.flankwatch.collector.Check;
import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.output.Outlet;
import io.flankwatch.collector.output.Output;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Findings;
import io.flankwatch.files.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.ResourceLockTarget;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ResourceLock(value = "node-opcua", mode = ResourceAccessMode.READ, target = ResourceLockTarget.CHILDREN)
class OpcUaDriverTest extends DriverContract {
    private static NodeServer server;

    @BeforeAll
    static void startServer(@TempDir Path shared) throws IOException {
        server = new NodeServer(shared);
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    @Override
    protected Peer peer() throws IOException {
        return server.peer();
    }

    private static String section(Path certificates, String password, String values) {
        return NodeServer.section("127.0.0.1:" + server.port, certificates, password, values);
    }

    @Test
    void eachSideMustBeToldToTrustTheOtherAndTheMessagesSayHow() throws Exception {
        server.ask("set Trust 12 Good");
        Path own = folder.resolve("certificates");
        try (Watched lathe = new Watched(folder, section(own, "sesame", "load_z: 'nsu=urn:lathe;s=Trust'"))) {
            lathe.untilDetail("the server is not trusted yet");
            try (Stream<Path> rejected = Files.list(own.resolve("rejected"))) {
                Path offered = rejected.findFirst().orElseThrow();
                assertThat(lathe.health().getDetail())
                        .contains(offered.getFileName().toString().replace(".der", ""));
                Files.copy(offered, own.resolve("trusted/server.der"));
            }
            lathe.untilDetail("the server refuses a secure channel; have it trust " + own.resolve("collector.der"));
            assertThat(lathe.health().hasLastValueMs()).isFalse();
            server.ask("trust " + own.resolve("collector.der"));
            lathe.untilNumber("load_z", 12);
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(own.resolve("collector.key"))))
                .isEqualTo("rw-------");
    }

    private Output output(String node, Outlet.Signal signal, double rest) {
        String yaml = "{url: 'opc.tcp://127.0.0.1:" + server.port + "', certificates: '" + server.trusting
                + "', username: flankwatch, password: sesame, node: '" + node + "'}";
        Context context =
                new Context(folder.resolve("lathe.yaml"), "lathe", new Findings(note -> {}), Clock.systemUTC());
        return new Output("test", Settings.parse("lathe.yaml", yaml, in -> new OpcUaOutlet(in, context, signal)), rest);
    }

    @Test
    void outputsAreWrittenInTheNodesOwnTypeAndLeftAtRest() throws Exception {
        server.ask("set Stop false Good");
        server.ask("set Override 0 Good");
        String values = "cutting: 'nsu=urn:lathe;s=Stop', load_z: 'nsu=urn:lathe;s=Override'";
        try (Watched lathe = new Watched(folder, section(server.trusting, "sesame", values))) {
            try (Output stop = output("nsu=urn:lathe;s=Stop", Outlet.Signal.SWITCH, 0);
                    Output override = output("nsu=urn:lathe;s=Override", Outlet.Signal.PERCENT, 100)) {
                lathe.untilNumber("load_z", 100);
                stop.pulse(1, Duration.ofMinutes(1), Duration.ofMinutes(1));
                override.set(87.5, Duration.ofMinutes(1));
                lathe.untilNumber("load_z", 87.5);
                lathe.until("the stop", () -> lathe.text("cutting").equals("true"));
                stop.release();
                override.release();
            }
            lathe.untilNumber("load_z", 100);
            lathe.until("the stop's end", () -> lathe.text("cutting").equals("false"));
        }
    }

    /** The last is the server's own count of browse continuation points, which nobody may write. */
    @ParameterizedTest
    @CsvSource({"nsu=urn:lathe;s=None, Bad_NodeIdUnknown", "i=2258, it must be a number", "i=2735, Bad_UserAccessDenied"
    })
    void anOutputThatCannotBeWrittenSaysWhy(String node, String cause) {
        try (Output output = output(node, Outlet.Signal.PERCENT, 100)) {
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(output.health().getDetail()).contains(node, cause));
        }
    }

    @Test
    void aWrongPasswordIsNamed() throws Exception {
        try (Watched lathe = new Watched(folder, section(server.trusting, "barley", "load_z: i=2258"))) {
            lathe.untilDetail("the server refuses the login");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sign", "none"})
    void valuesOfEveryKindAreReadWithLessSecurityTooAndAWrongNodeNamesItsLine(String security) throws Exception {
        server.ask("set Tool \"T0303\" Good");
        server.ask("set Feeding true Good");
        server.ask("set Life 0.5 Good");
        String values =
                "tool: 'nsu=urn:lathe;s=Tool', cutting: 'nsu=urn:lathe;s=Feeding', load_z: 'nsu=urn:lathe;s=None',"
                        + " cutting_time_s: {node: 'nsu=urn:lathe;s=Life', unit: h}";
        try (Watched lathe =
                new Watched(folder, section(server.trusting, "sesame", values) + "  security: " + security)) {
            lathe.untilNumber("cutting_time_s", 1800);
            lathe.until(
                    "the texts",
                    () -> lathe.text("tool").equals("T0303")
                            && lathe.text("cutting").equals("true"));
            lathe.untilDetail("lathe.yaml, line 9: the server answers Bad_NodeIdUnknown");
        }
    }

    @Test
    void aDeclaredUnitIsConvertedOnceAndACheckNamesEveryLineThatDoesNotFit() throws Exception {
        server.ask("unit Speed revolutions_per_second");
        server.ask("set Speed 20 Good");
        String section = section(server.trusting, "sesame", """

                    spindle_rpm: 'nsu=urn:lathe;s=Speed',
                    spindle_rpm_2: {node: 'nsu=urn:lathe;s=Speed', scale: 30, unit: rpm},
                    spindle_rpm_3: {node: 'nsu=urn:lathe;s=Speed', scale: 60},
                    feed_mm_min: 'nsu=urn:lathe;s=Speed',
                    tool: 'nsu=urn:lathe;s=None'""");
        StringWriter out = new StringWriter();
        assertThatThrownBy(
                        () -> Check.run(Watched.config(folder, section), Duration.ofMillis(800), new PrintWriter(out)))
                .isInstanceOf(BadInputException.class);
        assertThat(out.toString())
                .containsPattern("spindle_rpm +1200 rpm")
                .containsPattern("spindle_rpm_2 +600 rpm")
                .contains(
                        "a value for spindle_rpm_3, feed_mm_min, tool",
                        "line 12: spindle_rpm_3 has a scale, and the source declares \"r/s\"",
                        "line 13: the declared unit \"r/s\" does not fit feed_mm_min",
                        "line 14: the server answers Bad_NodeIdUnknown");
    }

    @Test
    void aKeyInPemIsTheSameKey() throws Exception {
        Certificates own = new Certificates(folder);
        Certificates.Identity made = own.identity("urn:lathe");
        Files.writeString(
                folder.resolve("collector.key"),
                "-----BEGIN PRIVATE KEY-----\r\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(made.keys().getPrivate().getEncoded())
                        + "\r\n-----END PRIVATE KEY-----\r\n");
        assertThat(own.identity("urn:lathe").keys().getPrivate())
                .isEqualTo(made.keys().getPrivate());
    }

    @Test
    @ResourceLock("node-opcua")
    void afterARestartOfTheServerItSubscribesAnewAndFindsTheNamespaceAgain() throws Exception {
        server.ask("set Restart 1 Good");
        try (Watched lathe =
                new Watched(folder, section(server.trusting, "sesame", "load_z: 'nsu=urn:lathe;s=Restart'"))) {
            lathe.untilNumber("load_z", 1);
            server.ask("restart");
            server.ask("set Restart 2 Good");
            lathe.untilNumber("load_z", 2);
        }
    }
}
