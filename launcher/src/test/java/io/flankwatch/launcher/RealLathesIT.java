package io.flankwatch.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The logs of real lathes, served on loopback, from a collector in a 128 MB heap to the dashboard. */
@Tag("long")
class RealLathesIT {
    private final Deque<AutoCloseable> started = new ConcurrentLinkedDeque<>();
    private Served system;

    @TempDir
    Path folder;

    private record Log(String machine, String file, String device) {
        Path path() {
            return Needs.dataSet("mtconnect").resolve(file).toAbsolutePath();
        }

        Path model() {
            return path().resolveSibling("Devices.xml");
        }
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable one : started) {
            one.close();
        }
    }

    @Test
    void everyStationGetsItsOwnCuttingTimeAndNothingRaisesAnAlert() throws Exception {
        List<Log> logs = List.of(
                new Log("mazak-friday", "mazak-lathe/Mazak03-20160506-20160507.txt", "Mazak03"),
                new Log("mazak-wednesday", "mazak-lathe/Mazak03-20160511-20160512.txt", "Mazak03"),
                new Log("okuma", "okuma-lathe/okuma.txt", "OKUMA"));
        Path mazak = logs.get(0).path().getParent();
        Path chromium = Needs.browser();
        system = SharedSystem.get();
        for (Log log : logs) {
            collect(
                    log.machine,
                    "shdr: {address: '127.0.0.1:" + adapter(log.path()) + "', devices: '" + log.model() + "', device: "
                            + log.device + ", clock: source}");
        }
        collect(
                "mazak-agent",
                "mtconnect: {url: 'http://127.0.0.1:" + agent(mazak) + "', device: Mazak03, start: oldest}");

        try (Screen screen = new Screen(chromium)) {
            screen.page.navigate(system.dashboard);
            screen.signIn(system.key);
            for (Log log : logs) {
                Map<String, Double> expected = inspected(log);
                await().atMost(Program.PATIENCE).untilAsserted(() -> {
                    Map<String, Double> live = cuttingSeconds(log.machine);
                    // Frames of half a second fall otherwise in a live run, and a stretch may still be open.
                    expected.forEach((station, seconds) -> assertThat(live.getOrDefault(station, 0.0))
                            .as("%s, station %s", log.machine, station)
                            .isCloseTo(seconds, within(6 + 0.03 * seconds)));
                    assertThat(expected.keySet()).containsAll(live.keySet());
                });
                isShownAndCalm(screen, log.machine, "shdr");
            }
            await().atMost(Program.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(cuttingSeconds("mazak-agent")).containsKeys("1", "3", "5"));
            isShownAndCalm(screen, "mazak-agent", "mtconnect");
        }
    }

    private void isShownAndCalm(Screen screen, String machine, String source) {
        screen.open(system, "/machines/" + machine);
        screen.expect("#health").containsText("Source: " + source);
        screen.expect("#health").containsText("behind");
        screen.expect(".tool").hasCount(cuttingSeconds(machine).size());
        assertThat(system.api.items("/api/v1/alerts?machine=" + machine)).isEmpty();
    }

    private Map<String, Double> cuttingSeconds(String machine) {
        return system.api.items("/api/v1/tools?machine=" + machine).stream()
                .collect(Collectors.toMap(
                        tool -> tool.get("station").asString(),
                        tool -> tool.path("cuttingSeconds").asDouble(0)));
    }

    /** Every station that is called, with the length of its cuts. */
    private static Map<String, Double> inspected(Log log) {
        Map<String, Double> seconds = new TreeMap<>();
        String station = "";
        for (String line : Outcome.of("inspect", log.path(), "--devices", log.model(), "--device", log.device)
                .succeeded()
                .out()
                .lines()
                .toList()) {
            JsonNode event = JsonMapper.shared().readTree(line);
            assertThat(event.get("event").asString()).isIn("tool", "cut");
            station = event.path("station").asString(station);
            seconds.merge(
                    station,
                    event.path("end_s").asDouble(0) - event.path("start_s").asDouble(0),
                    Double::sum);
        }
        assertThat(seconds.values()).filteredOn(sum -> sum > 20).hasSizeGreaterThan(4);
        return seconds;
    }

    private void collect(String machine, String section) throws IOException {
        Path config = Files.writeString(
                folder.resolve(machine + ".yaml"),
                "format: 1\nmachine: " + machine + "\ndata: '" + system.data + "'\n" + section + "\n");
        started.push(Program.flankwatch(
                folder,
                Map.of("FLANKWATCH_JAVA_OPTIONS", "-Xmx128m -XX:+ExitOnOutOfMemoryError"),
                "collect",
                "--config",
                config));
    }

    /** Sends the log once, as fast as it is read, and then only listens. Returns its port. */
    private int adapter(Path log) throws IOException {
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        started.push(server);
        new Thread(new FutureTask<>(() -> {
                    try (Socket collector = server.accept()) {
                        Files.copy(log, collector.getOutputStream());
                        return collector.getInputStream().transferTo(OutputStream.nullOutputStream());
                    }
                }))
                .start();
        return server.getLocalPort();
    }

    /** Gives two recorded replies in turn, and then nothing new. Returns its port. */
    private int agent(Path recorded) throws IOException {
        String last = Files.readString(recorded.resolve("qdr_input371.xml"));
        Map<String, String> replies = Map.of(
                "/probe", Files.readString(recorded.resolve("Devices.xml")),
                "/sample?from=1", Files.readString(recorded.resolve("qdr_input370.xml")),
                "/sample?from=10121", last);
        String nothingNew = last.replaceFirst("(?s)<Streams>.*</Streams>", "<Streams/>");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(replies.getOrDefault(
                                        exchange.getRequestURI().toString().split("&", 2)[0], nothingNew)
                                .getBytes(UTF_8));
            }
        });
        server.start();
        started.push(() -> server.stop(0));
        return server.getAddress().getPort();
    }
}
