package io.flankwatch.collector.mqtt;

import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.WiredPeer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.tahu.SparkplugInvalidTypeException;
import org.eclipse.tahu.message.SparkplugBPayloadEncoder;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.SparkplugBPayload;
import org.eclipse.tahu.protobuf.SparkplugBProto;

/** An edge node with one device, whose payloads Tahu encodes. It is born before the collector listens, and reports changes by alias. */
public final class SparkplugPeer extends WiredPeer {
    final AtomicInteger rebirths = new AtomicInteger();
    private final Mosquitto broker;
    private final Mqtt3BlockingClient client;
    private double load = Double.NaN;
    private long sequence;

    public SparkplugPeer(Path folder) throws IOException {
        this(new Mosquitto(folder, ""));
    }

    private SparkplugPeer(Mosquitto broker) throws IOException {
        super(broker.port);
        this.broker = broker;
        client = broker.client();
        client.connectWith()
                .willPublish()
                .topic(topic("NDEATH"))
                .payload(encode(null, birthCount()))
                .applyWillPublish()
                .send();
        client.toAsync()
                .subscribeWith()
                .topicFilter(topic("NCMD"))
                .callback(this::command)
                .executor(ForkJoinPool.commonPool())
                .send()
                .join();
        birth();
    }

    @Override
    public String section() {
        return "sparkplug:\n  broker: mqtt://" + wire.address()
                + "\n  group: shop\n  node: cell\n  device: lathe\n  values: {load_spindle: Spindle/Load}\n";
    }

    private void command(Mqtt3Publish message) {
        try {
            SparkplugBProto.Payload.Metric order = SparkplugBProto.Payload.parseFrom(message.getPayloadAsBytes())
                    .getMetrics(0);
            if (order.getName().equals("Node Control/Rebirth") && order.getBooleanValue()) {
                rebirths.incrementAndGet();
                birth();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized void birth() throws IOException {
        sequence = 0;
        send("NBIRTH", birthCount());
        send("DBIRTH", load("Spindle/Load", 5, load));
    }

    @Override
    public synchronized void report(double now) throws IOException {
        if (Double.compare(now, load) != 0) {
            load = now;
            send("DDATA", load(null, 5, now));
        }
    }

    @Override
    public synchronized void loseData() throws IOException {
        sequence++;
        send("DDATA", load(null, 5, load));
    }

    /** Leaves without a word, so that the broker publishes its will. */
    void crash() {
        // A broker drops a connection when another comes under the same id.
        Mqtt3Client.builder()
                .identifier(client.getConfig().getClientIdentifier().orElseThrow())
                .serverHost("127.0.0.1")
                .serverPort(broker.port)
                .buildBlocking()
                .connect();
    }

    synchronized void send(String kind, Metric metric) throws IOException {
        client.publishWith()
                .topic(topic(kind))
                .payload(encode(sequence++ % 256, metric))
                .send();
    }

    private static String topic(String kind) {
        return "spBv1.0/shop/" + kind + "/cell" + (kind.startsWith("D") ? "/lathe" : "");
    }

    private static Metric birthCount() {
        return metric("bdSeq", 0, MetricDataType.Int64, 4L);
    }

    static Metric load(String name, long alias, double value) {
        return metric(name, alias, MetricDataType.Int16, Double.isNaN(value) ? null : (Object) (short) value);
    }

    private static Metric metric(String name, long alias, MetricDataType type, Object value) {
        try {
            return new Metric.MetricBuilder(name, type, value)
                    .alias(alias)
                    .timestamp(Date.from(Peer.now()))
                    .createMetric();
        } catch (SparkplugInvalidTypeException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** As the standard has it, only a birth states the types. */
    static byte[] encode(Long sequence, Metric metric) throws IOException {
        return new SparkplugBPayloadEncoder()
                .getBytes(
                        new SparkplugBPayload(Date.from(Peer.now()), new ArrayList<>(List.of(metric)), sequence),
                        !metric.hasName());
    }

    @Override
    public void close() throws IOException {
        super.close();
        broker.close();
    }
}
