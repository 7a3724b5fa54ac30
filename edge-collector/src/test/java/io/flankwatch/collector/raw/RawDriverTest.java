package io.flankwatch.collector.raw;

import static org.assertj.core.api.Assertions.assertThat;

import io.flankwatch.collector.contract.DriverContract;
import io.flankwatch.collector.contract.Needs;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.Watched;
import io.flankwatch.collector.contract.Wire;
import io.flankwatch.collector.contract.WiredPeer;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Phase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class RawDriverTest extends DriverContract {
    @Override
    protected Peer peer() throws IOException {
        return new Acquisition(new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
    }

    /** The means are those of the file from 1.5 to 4.8 s, less those before the entry. */
    @Test
    void aRealCutAtTenKilohertzGivesItsForcesAndTheNextSenderIsTakenToo() throws Exception {
        List<String> lines = Files.readAllLines(Needs.data("instrument-files/turning-cut.lvm"));
        ByteBuffer bytes = ByteBuffer.allocate(16 * lines.size()).order(ByteOrder.LITTLE_ENDIAN);
        lines.stream()
                .filter(line -> line.matches("\\d.*"))
                .flatMap(line -> Stream.of(line.split("\t", -1)).skip(1).limit(4))
                .forEach(cell -> bytes.putFloat(Float.parseFloat(cell)));
        int port = Wire.freePort();
        try (Watched lathe = new Watched(folder, """
                raw:
                  listen: %d
                  rate_hz: 10000
                  columns: 4
                  values: {force_feed_n: 1, force_radial_n: 2, force_cutting_n: 3}
                """.formatted(port))) {
            for (int cuts = 1; cuts <= 2; cuts++) {
                lathe.untilDetail("no acquisition program is connected to 127.0.0.1:" + port);
                int earlier = lathe.frames().size();
                try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                    socket.getOutputStream().write(bytes.array(), 0, bytes.position());
                }
                lathe.until(
                        "the end", () -> lathe.frames().stream().skip(earlier).anyMatch(Frame::endsCut));

                assertThat(lathe.samples()).hasSize(cuts * bytes.position() / 16);
                List<Frame> steady = lathe.frames().stream()
                        .skip(earlier)
                        .filter(frame -> frame.phase() == Phase.STEADY)
                        .toList();
                assertThat(steady).hasSizeBetween(5, 8);
                assertThat(mean(steady, 0)).isCloseTo(245, Percentage.withPercentage(3));
                assertThat(mean(steady, 1)).isCloseTo(294, Percentage.withPercentage(3));
                assertThat(mean(steady, 2)).isCloseTo(741, Percentage.withPercentage(3));
            }
        }
    }

    private static double mean(List<Frame> frames, int channel) {
        return frames.stream()
                .mapToDouble(frame -> frame.levels().get(channel).value())
                .average()
                .orElseThrow();
    }

    /** Sends what it has sampled since the last time as one block. */
    private static final class Acquisition extends WiredPeer {
        private final ServerSocket server;
        private final List<Socket> clients = new CopyOnWriteArrayList<>();
        private final long startNanos = System.nanoTime();
        private long sent;

        Acquisition(ServerSocket server) throws IOException {
            super(server.getLocalPort());
            this.server = server;
            Wire.background(() -> {
                while (!server.isClosed()) {
                    clients.add(server.accept());
                }
            });
        }

        @Override
        public String section() {
            return "raw:\n  address: " + wire.address()
                    + "\n  layout: blocks\n  rate_hz: 200\n  values: {load_spindle: 1}\n";
        }

        @Override
        public void report(double load) throws IOException {
            long sampled = (System.nanoTime() - startNanos) / 5_000_000;
            float[] rows = new float[(int) Math.max(0, sampled - sent)];
            Arrays.fill(rows, (float) load);
            for (Socket client : List.copyOf(clients)) {
                try {
                    client.getOutputStream().write(LayoutTest.block(1, sent, rows));
                } catch (IOException gone) {
                    clients.remove(client);
                    client.close();
                }
            }
            sent += rows.length;
        }

        @Override
        public void loseData() {
            sent += 7;
        }

        @Override
        public void close() throws IOException {
            super.close();
            server.close();
            for (Socket client : clients) {
                client.close();
            }
        }
    }
}
