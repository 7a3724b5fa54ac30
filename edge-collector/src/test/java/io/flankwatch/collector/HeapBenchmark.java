package io.flankwatch.collector;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Wire;
import io.flankwatch.collector.modbus.Transducer;
import io.flankwatch.collector.mqtt.JsonPeer;
import io.flankwatch.collector.mqtt.SparkplugPeer;
import io.flankwatch.collector.mtconnect.AgentPeer;
import io.flankwatch.collector.mtconnect.LoopbackAgent;
import io.flankwatch.collector.opcua.NodeServer;
import io.flankwatch.collector.shdr.LoopbackAdapter;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs a collector in a 128 MB heap, with its broker down: with one Modbus source, and then with every protocol at once,
 * four channels at 25 kHz, and a real day's log at full speed.
 */
class HeapBenchmark {
    private static final int SECONDS = Integer.getInteger("flankwatch.bench.seconds", 60);
    private static final int RATE_HZ = 25_000;

    @TempDir
    Path folder;

    private final List<Peer> peers = new ArrayList<>();

    @Test
    void run() throws Exception {
        Path mazak = Needs.data("mtconnect/mazak-lathe");
        String day = Files.readString(mazak.resolve("Mazak03-20160511-20160512.txt"));
        try (NodeServer opcUa = new NodeServer(Files.createDirectory(folder.resolve("opcua")));
                LoopbackAdapter adapter = new LoopbackAdapter(() -> day);
                ServerSocket daq = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            peers.add(new Transducer());
            measure("one", sections(), 1);

            peers.addAll(List.of(
                    opcUa.peer(),
                    new AgentPeer(LoopbackAgent.Manner.REFERENCE),
                    new JsonPeer(Files.createDirectory(folder.resolve("json"))),
                    new SparkplugPeer(Files.createDirectory(folder.resolve("sparkplug")))));
            Wire.background(() -> sendForces(daq));
            String log = "shdr: {address: '127.0.0.1:" + adapter.port() + "', devices: '" + mazak.resolve("Devices.xml")
                    + "', device: Mazak03, values: {load_x: Xload, load_z: Zload}}\n";
            String raw = "raw: {address: '127.0.0.1:" + daq.getLocalPort() + "', rate_hz: " + RATE_HZ
                    + ", values: {force_a_n: 1, force_b_n: 2, force_c_n: 3, force_d_n: 4}}\n";
            measure("all", raw + log + sections(), peers.size() + 2);
        } finally {
            for (Peer peer : peers) {
                peer.close();
            }
        }
    }

    private String sections() {
        return IntStream.range(0, peers.size())
                .mapToObj(i -> peers.get(i).section().replace("load_spindle", "load_" + i))
                .collect(Collectors.joining());
    }

    /** Three seconds of air and seven of cut, again and again, in real time. */
    private static void sendForces(ServerSocket daq) throws IOException, InterruptedException {
        Random noise = new Random(1);
        ByteBuffer tenth = ByteBuffer.allocate(RATE_HZ / 10 * 4 * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (Socket collector = daq.accept()) {
            long startMs = System.currentTimeMillis();
            for (int sent = 0; ; sent++) {
                for (tenth.clear(); tenth.hasRemaining(); ) {
                    tenth.putFloat((float) ((sent % 100 < 30 ? 0 : 500) + 5 * noise.nextGaussian()));
                }
                collector.getOutputStream().write(tenth.array());
                Thread.sleep(Math.max(0, startMs + 100L * sent - System.currentTimeMillis()));
            }
        }
    }

    private void measure(String name, String sections, int sources) throws Exception {
        Path config = Files.writeString(
                folder.resolve(name + ".yaml"),
                "format: 1\nmachine: lathe-1\nkafka: 127.0.0.1:" + Wire.freePort() + "\n" + sections);
        Path output = folder.resolve(name + ".log");
        Process collector = new ProcessBuilder(
                        Needs.program("java").toString(),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-Xlog:gc",
                        "-cp",
                        // The tests' own settings switch the log off.
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .filter(entry -> !entry.endsWith("test-classes"))
                                .collect(Collectors.joining(File.pathSeparator)),
                        CollectorApplication.class.getName(),
                        config.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            report(SECONDS / 3);
            assertThat(collector.isAlive()).as(Files.readString(output)).isTrue();
            Duration before = collector.info().totalCpuDuration().orElseThrow();
            report(SECONDS);
            Duration busy = collector.info().totalCpuDuration().orElseThrow().minus(before);
            new ProcessBuilder(Needs.program("jcmd").toString(), String.valueOf(collector.pid()), "GC.run")
                    .start()
                    .waitFor();
            String said = Files.readString(output);
            assertThat(collector.isAlive()).as(said).isTrue();
            assertThat(Pattern.compile("(\\w+): connected")
                            .matcher(said)
                            .results()
                            .map(line -> line.group(1))
                            .distinct())
                    .as(said)
                    .hasSize(sources);
            List<Integer> afterMb = Pattern.compile("->(\\d+)M\\(")
                    .matcher(said)
                    .results()
                    .map(gc -> Integer.valueOf(gc.group(1)))
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "%d sources: live heap %d MB, at most %d MB after any collection, resident at most %s, %.1f%% of a core%n",
                    sources,
                    afterMb.get(afterMb.size() - 1),
                    Collections.max(afterMb),
                    Files.readString(Path.of("/proc/" + collector.pid() + "/status"))
                            .replaceFirst("(?s).*VmHWM:\\s*(\\d+ kB).*", "$1"),
                    busy.toMillis() / 10.0 / SECONDS);
        } finally {
            collector.destroyForcibly().onExit().join();
        }
    }

    private void report(int seconds) throws IOException, InterruptedException {
        long endMs = System.currentTimeMillis() + 1000L * seconds;
        for (int step = 0; System.currentTimeMillis() < endMs; step++) {
            for (Peer peer : peers) {
                peer.report(40 + step % 7);
            }
            Thread.sleep(50);
        }
    }
}
