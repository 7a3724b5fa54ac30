package io.flankwatch.collector.shdr;

import io.flankwatch.collector.contract.Models;
import io.flankwatch.collector.contract.Peer;
import io.flankwatch.collector.contract.WiredPeer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;

/** An adapter that sends its value to a new client, and then only the changes. */
public final class AdapterPeer extends WiredPeer {
    private final LoopbackAdapter adapter;
    private final AtomicReference<String> value;

    public static AdapterPeer in(Path folder) throws IOException {
        Files.writeString(folder.resolve("Devices.xml"), Models.LATHE);
        AtomicReference<String> value = new AtomicReference<>("UNAVAILABLE");
        return new AdapterPeer(new LoopbackAdapter(() -> line(value.get())), value);
    }

    private AdapterPeer(LoopbackAdapter adapter, AtomicReference<String> value) throws IOException {
        super(adapter.port());
        this.adapter = adapter;
        this.value = value;
    }

    private static String line(String load) {
        return Peer.now() + "|Sload|" + load + "\n";
    }

    @Override
    public String section() {
        return "shdr:\n  address: " + wire.address() + "\n  devices: Devices.xml\n  values: {load_spindle: Sload}\n";
    }

    @Override
    public void report(double load) {
        String text = Double.isNaN(load) ? "UNAVAILABLE" : String.valueOf(load);
        if (!value.getAndSet(text).equals(text)) {
            adapter.send(line(text));
        }
    }

    @Override
    public void close() throws IOException {
        super.close();
        adapter.close();
    }
}
