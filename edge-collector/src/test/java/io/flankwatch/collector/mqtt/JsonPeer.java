package io.flankwatch.collector.mqtt;

import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.WiredPeer;
import java.io.IOException;
import java.nio.file.Path;

/** A gateway that publishes JSON. When it falls silent, its broker stays well. */
public final class JsonPeer extends WiredPeer {
    private final Mosquitto broker;
    private boolean silent;

    public JsonPeer(Path folder) throws IOException {
        this(new Mosquitto(folder, ""));
    }

    private JsonPeer(Mosquitto broker) throws IOException {
        super(broker.port);
        this.broker = broker;
    }

    @Override
    public String section() {
        return "mqtt:\n  broker: mqtt://" + wire.address()
                + "\n  topic: shop/+/signals\n  time: at\n  values: {load_spindle: spindle.load}\n";
    }

    @Override
    public void report(double load) {
        if (!silent) {
            broker.publish(
                    "shop/lathe-1/signals",
                    "{\"at\":" + Peer.now().toEpochMilli() + ",\"spindle\":{\"load\":"
                            + (Double.isNaN(load) ? "null" : load) + "}}");
        }
    }

    @Override
    public void fallSilent() {
        silent = true;
    }

    @Override
    public void speakAgain() {
        silent = false;
    }

    @Override
    public void close() throws IOException {
        super.close();
        broker.close();
    }
}
