package io.flankwatch.collector.mtconnect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.ToolCalls;
import io.flankwatch.collector.contract.Watched;
import io.flankwatch.core.signal.Frame;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The agent of a real Mazak lathe, by its own replies. */
class RecordedAgentTest {
    @Test
    void twoRepliesInARowGiveEveryToolChange(@TempDir Path folder) throws Exception {
        Path recorded = Needs.data("mtconnect/mazak-lathe");
        String first = Files.readString(recorded.resolve("qdr_input370.xml"));
        String second = Files.readString(recorded.resolve("qdr_input371.xml"));
        String nothingNew = second.replaceFirst("(?s)<Streams>.*</Streams>", "<Streams/>");
        String probe = Files.readString(recorded.resolve("Devices.xml"));

        HttpServer agent = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        agent.createContext("/", exchange -> {
            String request = exchange.getRequestURI().toString();
            String reply = request.equals("/probe")
                    ? probe
                    : request.contains("from=1&") ? first : request.contains("from=10121&") ? second : nothingNew;
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(reply.getBytes(UTF_8));
            }
        });
        agent.start();
        ToolCalls calls = new ToolCalls(first + second, "timestamp=\"([^\"]+)\" name=\"Tool_number\"[^>]*>([^<]*)");
        try (Watched lathe = new Watched(
                folder,
                "mtconnect: {url: 'http://127.0.0.1:" + agent.getAddress().getPort()
                        + "', device: Mazak03, mode: poll, start: oldest}")) {
            lathe.until("the last tool", () -> calls.areAmong(lathe.stations()));
            calls.areThese(lathe.stations());
            assertThat(lathe.frames()).extracting(Frame::timeMs).isSorted();
        } finally {
            agent.stop(0);
        }
    }
}
