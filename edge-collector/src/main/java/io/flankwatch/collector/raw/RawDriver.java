package io.flankwatch.collector.raw;

import static java.util.Objects.requireNonNull;

import io.flankwatch.collector.driver.Context;
import io.flankwatch.collector.driver.Driver;
import io.flankwatch.collector.driver.Endpoint;
import io.flankwatch.collector.driver.Feed;
import io.flankwatch.files.Settings;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes samples from an acquisition program that listens, that connects, or that writes into standard input. */
public final class RawDriver implements Driver {
    private static final int USUAL_PORT = 7900;
    private static final int CONNECT_MS = 10_000;

    private final @Nullable Endpoint endpoint;
    private final boolean listens;
    private final Layout layout;
    private final Clock clock;
    private final InputStream standardInput;

    public RawDriver(Settings in, Context context) {
        this(in, context, System.in);
    }

    public RawDriver(Settings in, Context context, InputStream standardInput) {
        listens = in.has("listen");
        boolean piped = in.flag("stdin", false);
        if (Stream.of(listens, piped, in.has("address")).filter(given -> given).count() != 1) {
            throw in.mistake(
                    listens ? "listen" : "address",
                    "set one of address (to connect to), listen (a port) and stdin: true");
        }
        endpoint = piped ? null : listens ? listening(in) : Endpoint.address(in, "address", USUAL_PORT);
        layout = Layout.read(in);
        clock = context.clock();
        this.standardInput = standardInput;
    }

    private static Endpoint listening(Settings in) {
        return in.text("listen").matches("\\d+")
                ? new Endpoint("tcp", "127.0.0.1", Context.wholeWithin(in, "listen", 0, 1, 65_535), "")
                : Endpoint.address(in, "listen", USUAL_PORT);
    }

    @Override
    public void run(Feed feed) throws IOException {
        if (endpoint == null) {
            layout.decode(standardInput, feed, clock);
            return;
        }
        try {
            if (listens) {
                listen(endpoint, feed);
            } else {
                Socket socket = feed.own(new Socket());
                socket.connect(new InetSocketAddress(endpoint.host(), endpoint.port()), CONNECT_MS);
                layout.decode(socket.getInputStream(), feed, clock);
                throw new EOFException("the acquisition program closed the connection");
            }
        } catch (IOException e) {
            throw endpoint.failed(e);
        }
    }

    /** The port stays open between senders, so that a program which connects for each cut is never turned away. */
    private void listen(Endpoint at, Feed feed) throws IOException {
        AtomicReference<Closeable> sender = new AtomicReference<>(() -> {});
        feed.<Closeable>own(() -> requireNonNull(sender.get()).close());
        ServerSocket server = feed.own(new ServerSocket());
        server.bind(new InetSocketAddress(at.host(), at.port()));
        while (!server.isClosed()) {
            feed.waiting("no acquisition program is connected to " + at.hostAndPort());
            try (Socket socket = server.accept()) {
                sender.set(socket);
                if (!server.isClosed()) {
                    take(socket, feed);
                }
            }
        }
    }

    private void take(Socket socket, Feed feed) {
        try {
            layout.decode(socket.getInputStream(), feed, clock);
        } catch (IOException e) {
            if (!socket.isClosed()) {
                feed.note("the connection broke: " + e.getMessage());
            }
        }
    }

    @Override
    public boolean restartsWhenSilent() {
        return endpoint != null;
    }
}
