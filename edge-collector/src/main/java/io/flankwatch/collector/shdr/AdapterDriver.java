package io.flankwatch.collector.shdr;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.driver.Endpoint;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.collector.mtconnect.Binding;
import io.flankwatch.collector.mtconnect.Device;
import io.flankwatch.collector.mtconnect.ToolAssets;
import io.flankwatch.core.BadInputException;
import io.flankwatch.files.Settings;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;

/** Reads an MTConnect adapter with no agent between. An adapter sends all its values when a client connects, and then the changes. */
public final class AdapterDriver implements Driver {
    private static final int CONNECT_MS = 10_000;
    private static final int PING_MS = 500;
    private static final byte[] PING = "* PING\n".getBytes(UTF_8);

    private final Endpoint adapter;
    private final Binding binding;
    private final Clock clock;
    private final ToolAssets tools = new ToolAssets();

    public AdapterDriver(Settings in, Context context) {
        adapter = Endpoint.address(in, "address", 7878);
        clock = context.clock();
        Path model = context.path(in, "devices");
        List<Device> devices;
        try {
            devices = Device.read(model);
        } catch (BadInputException e) {
            throw in.mistake("devices", String.valueOf(e.getMessage()));
        }
        Device device = Device.choose(
                devices, in.has("device") ? in.text("device") : null, message -> in.mistake("device", message));
        binding = new Binding(device, Binding.read(in), true);
    }

    @Override
    public void run(Feed feed) throws IOException {
        try {
            Socket socket = feed.own(new Socket());
            socket.connect(new InetSocketAddress(adapter.host(), adapter.port()), CONNECT_MS);
            socket.setSoTimeout(PING_MS);
            feed.connected(binding.inputs());
            read(socket, new Lines(binding, feed, tools, clock));
        } catch (IOException e) {
            throw adapter.failed(e);
        }
    }

    /** Only an adapter that has fallen quiet, or has not been asked for long, is pinged: one that never reads must not fill up. */
    private void read(Socket socket, Lines lines) throws IOException {
        Reader in = new InputStreamReader(socket.getInputStream(), UTF_8);
        char[] text = new char[1 << 14];
        long pingedMs = clock.millis();
        while (true) {
            try {
                int length = in.read(text);
                if (length < 0) {
                    throw new EOFException("the adapter closed the connection");
                }
                lines.add(text, length);
                if (Math.abs(clock.millis() - pingedMs) < 6 * PING_MS) {
                    continue;
                }
            } catch (SocketTimeoutException quiet) {
                // Time to ask.
            }
            pingedMs = clock.millis();
            socket.getOutputStream().write(PING);
        }
    }

    @Override
    public List<String> advice() {
        return Stream.concat(Binding.proposal(binding.device()).stream(), tools.lines().stream())
                .toList();
    }
}
