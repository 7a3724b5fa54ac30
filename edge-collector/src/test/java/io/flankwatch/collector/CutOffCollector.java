package io.flankwatch.collector;

import static org.awaitility.Awaitility.await;

import io.flankwatch.collector.contract.Wire;
import io.flankwatch.collector.output.Output;
import io.flankwatch.collector.supervision.Plc;
import io.flankwatch.core.chatter.Lobes;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.control.ForceLaw;
import io.flankwatch.files.Findings;
import io.flankwatch.simulator.TurningRig;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A whole collector between an acquisition program and a PLC, with no broker to be reached. */
final class CutOffCollector implements AutoCloseable {
    static final int RATE_HZ = 10_000;
    static final int ROW_BYTES = 8;

    final Plc plc = new Plc();
    final MeterRegistry meters = new SimpleMeterRegistry();
    final Collector collector;
    final Socket samples;
    private final Thread thread;

    CutOffCollector(Path folder) throws Exception {
        try (ServerSocket program = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String broker = "127.0.0.1:" + Wire.freePort();
            Path file = Files.writeString(folder.resolve("lathe.yaml"), """
                    format: 1
                    machine: lathe
                    kafka: %s
                    raw:
                      address: 127.0.0.1:%d
                      rate_hz: %d
                      values: {force_cutting_n: 1, force_feed_n: 2}
                    supervision:
                      stop: {hold_s: 0.05, modbus: %s}
                      feed_override: {modbus: %s}
                      goals: {'1': {force: {hold: 900}}}
                    """.formatted(
                    broker, program.getLocalPort(), RATE_HZ, plc.modbus("coil: 12"), plc.modbus("register: 40")));
            CollectorConfig config = CollectorConfig.read(file, new Findings(note -> {}));
            collector = new Collector(config, () -> Map.of("bootstrap.servers", broker), meters);
            thread = new Thread(this::run);
            thread.start();
            program.setSoTimeout(30_000);
            samples = program.accept();
            samples.setTcpNoDelay(true);
            await().until(() -> config.source().outputs().stream().allMatch(Output::connected));
        }
    }

    private void run() {
        try {
            collector.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static TurningRig rig() {
        return new TurningRig(1, RATE_HZ, ForceLaw.EXAMPLE, new Lobes(new Mode(700, 0.04, 200), 900), 1200, 0.2);
    }

    /** The rig's next samples, as the acquisition program sends them. */
    static byte[] rows(TurningRig rig, double seconds) {
        ByteBuffer rows = ByteBuffer.allocate(ROW_BYTES * (int) Math.round(seconds * RATE_HZ))
                .order(ByteOrder.LITTLE_ENDIAN);
        while (rows.hasRemaining()) {
            double[] values = rig.next().values;
            rows.putFloat((float) values[0]).putFloat((float) values[1]);
        }
        return rows.array();
    }

    void send(byte[] rows) throws IOException {
        samples.getOutputStream().write(rows);
    }

    @Override
    public void close() throws IOException {
        thread.interrupt();
        await().until(() -> !thread.isAlive());
        collector.close();
        samples.close();
        plc.close();
    }
}
