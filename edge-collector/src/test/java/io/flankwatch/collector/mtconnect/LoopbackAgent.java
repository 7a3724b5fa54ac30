package io.flankwatch.collector.mtconnect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An agent with a ring buffer, in the manners of the agents that are met in shops. */
public final class LoopbackAgent implements AutoCloseable {
    public enum Manner {
        /** Refuses with 404 and an element for each error, and streams as x-mixed-replace. */
        STANDARD,
        /** Refuses with 400 and a code, and streams as multipart/mixed. */
        REFERENCE,
        /** Speaks 1.2, and knows no streams, no past states and no assets. */
        OLD
    }

    private record Observation(int sequence, String id, String time, String value) {}

    private record Answer(int status, String xml, int next) {}

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Observation> all = new ArrayList<>();
    private final Map<String, String> latest = new HashMap<>();
    private final Manner manner;
    private final String model;
    private final String device;
    private final int bufferSize;
    private int runs;

    public LoopbackAgent(Manner manner, String model, String device, int bufferSize) throws IOException {
        this.manner = manner;
        this.model = model;
        this.device = device;
        this.bufferSize = bufferSize;
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port();
    }

    /** An unchanged value is not repeated. */
    public synchronized void observe(String id, Object time, Object value) {
        if (!value.toString().equals(latest.put(id, value.toString()))) {
            all.add(new Observation(all.size() + 1, id, time.toString(), value.toString()));
        }
    }

    synchronized void restart() {
        runs++;
        all.clear();
        latest.clear();
    }

    /** Fills the buffer so fast that no client can follow. */
    synchronized void flood(String id, Object time) {
        for (int i = 0; i <= bufferSize + 1; i++) {
            observe(id, time, i);
        }
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Map<String, Integer> query = new HashMap<>();
            Pattern.compile("(\\w+)=(\\d+)")
                    .matcher(String.valueOf(exchange.getRequestURI().getQuery()))
                    .results()
                    .forEach(pair -> query.put(pair.group(1), Integer.valueOf(pair.group(2))));
            String path = exchange.getRequestURI().getPath();
            boolean tooNew = manner == Manner.OLD && (query.containsKey("interval") || query.containsKey("at"));
            Answer answer = switch (tooNew ? "" : path) {
                case "/probe" -> new Answer(200, model, 0);
                case "/current" -> current(query.get("at"));
                case "/sample" -> sample(query.get("from"), query.getOrDefault("count", 100));
                default -> refusal("UNSUPPORTED");
            };
            if (answer.status == 200 && query.containsKey("interval")) {
                stream(exchange, answer, query);
            } else {
                byte[] bytes = answer.xml.getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", "text/xml");
                exchange.sendResponseHeaders(answer.status, bytes.length);
                exchange.getResponseBody().write(bytes);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void stream(HttpExchange exchange, Answer first, Map<String, Integer> query)
            throws IOException, InterruptedException {
        exchange.getResponseHeaders()
                .set(
                        "Content-Type",
                        (manner == Manner.STANDARD ? "multipart/x-mixed-replace" : "multipart/mixed")
                                + ";boundary=a8e12");
        exchange.sendResponseHeaders(200, 0);
        for (Answer part = first; ; part = sample(part.next, query.get("count"))) {
            exchange.getResponseBody()
                    .write(("--a8e12\r\nContent-type: text/xml\r\nContent-length: " + part.xml.getBytes(UTF_8).length
                                    + "\r\n\r\n" + part.xml + "\r\n")
                            .getBytes(UTF_8));
            exchange.getResponseBody().flush();
            if (part.status != 200) {
                return;
            }
            Thread.sleep(query.get("interval"));
        }
    }

    private int first() {
        return Math.max(1, all.size() - bufferSize + 1);
    }

    private synchronized Answer current(Integer at) {
        if (at != null && (at < first() || at > all.size())) {
            return refusal("OUT_OF_RANGE");
        }
        int last = at == null ? all.size() : at;
        Map<String, Observation> state = new HashMap<>();
        all.subList(0, last).forEach(seen -> state.put(seen.id, seen));
        return streams(state.values(), last + 1);
    }

    private synchronized Answer sample(int from, int count) {
        if (from < first() || from > all.size() + 1 || count > bufferSize) {
            return refusal(count > bufferSize ? "TOO_MANY" : "OUT_OF_RANGE");
        }
        int last = Math.min(all.size(), from - 1 + count);
        return streams(all.subList(from - 1, last), last + 1);
    }

    private Answer streams(Collection<Observation> observations, int next) {
        String grouped = observations.stream()
                .sorted(Comparator.comparing(Observation::id))
                .map(seen -> "<Value dataItemId='" + seen.id + "' sequence='" + seen.sequence + "' timestamp='"
                        + seen.time + "'>" + seen.value.replace("&", "&amp;").replace("<", "&lt;") + "</Value>")
                .collect(Collectors.joining("\n"));
        return new Answer(
                200,
                document(
                        "Streams",
                        "firstSequence='" + first() + "' lastSequence='" + all.size() + "' nextSequence='" + next + "'",
                        "<Streams><DeviceStream name='" + device + "'><ComponentStream><Samples>" + grouped
                                + "</Samples></ComponentStream></DeviceStream></Streams>"),
                next);
    }

    private synchronized Answer refusal(String code) {
        String error = manner == Manner.STANDARD && code.equals("OUT_OF_RANGE")
                ? "<OutOfRange><ErrorMessage>no</ErrorMessage></OutOfRange>"
                : "<Error errorCode='" + code + "'>no</Error>";
        return new Answer(
                manner == Manner.STANDARD ? 404 : 400, document("Error", "", "<Errors>" + error + "</Errors>"), 0);
    }

    /** Its instance ids overflow a long, and differ only past the digits that a double keeps. */
    private String document(String kind, String header, String body) {
        return "<?xml version='1.0'?><MTConnect" + kind + " xmlns='urn:mtconnect.org:MTConnect" + kind
                + (manner == Manner.OLD ? ":1.2" : ":2.4") + "'><Header instanceId='1844674407370955160" + runs
                + "' bufferSize='" + bufferSize + "' " + header + "/>" + body + "</MTConnect" + kind + ">";
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
