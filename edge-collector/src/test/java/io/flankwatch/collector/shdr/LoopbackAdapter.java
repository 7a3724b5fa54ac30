package io.flankwatch.collector.shdr;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flankwatch.collector.contract.Wire;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** An adapter that greets each client with some lines, answers its pings, and passes on what it is given. */
public final class LoopbackAdapter implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> clients = new CopyOnWriteArrayList<>();

    public LoopbackAdapter(Supplier<String> greeting) throws IOException {
        Wire.background(() -> {
            while (!server.isClosed()) {
                Socket client = server.accept();
                Wire.background(() -> serve(client, greeting));
            }
        });
    }

    public int port() {
        return server.getLocalPort();
    }

    private void serve(Socket client, Supplier<String> greeting) throws IOException {
        try (client) {
            synchronized (this) {
                clients.add(client);
                write(client, greeting.get());
            }
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            while ("* PING".equals(in.readLine())) {
                write(client, "* PONG 10000\n");
            }
        }
    }

    public synchronized void send(String lines) {
        clients.forEach(client -> write(client, lines));
    }

    private synchronized void write(Socket client, String text) {
        try {
            client.getOutputStream().write(text.getBytes(UTF_8));
        } catch (IOException gone) {
            clients.remove(client);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket client : clients) {
            client.close();
        }
    }
}
