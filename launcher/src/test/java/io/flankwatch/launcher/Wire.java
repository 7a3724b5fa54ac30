package io.flankwatch.launcher;

import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A TCP connection's way to a server on loopback, which can be cut. */
final class Wire implements AutoCloseable {
    final int port = Ports.free();
    private final int serverPort;
    private final ServerSocket listener;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile boolean losesAnswers;
    private volatile boolean down;

    Wire(int serverPort) {
        this.serverPort = serverPort;
        try {
            listener = new ServerSocket(port, 100, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(this::accept);
    }

    /** First the server still acts but its answers are lost, which is the harder case; then nothing gets through. */
    void cut(long millis) throws InterruptedException {
        losesAnswers = true;
        Thread.sleep(1000);
        down = true;
        sockets.forEach(this::drop);
        losesAnswers = false;
        Thread.sleep(millis);
        down = false;
    }

    private void accept() {
        while (!listener.isClosed()) {
            Socket server = new Socket();
            Socket client = server;
            try {
                client = listener.accept();
                sockets.addAll(List.of(client, server));
                if (down) {
                    throw new IOException("cut");
                }
                server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), serverPort));
                Socket accepted = client;
                inBackground(() -> copy(accepted, server, false));
                inBackground(() -> copy(server, accepted, true));
            } catch (IOException e) {
                drop(client);
                drop(server);
            }
        }
    }

    private void copy(Socket from, Socket to, boolean answers) {
        byte[] buffer = new byte[65_536];
        try {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                if (!(answers && losesAnswers)) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException e) {
            // One end has gone, and so does the other.
        }
        drop(from);
        drop(to);
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "wire");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        sockets.forEach(this::drop);
    }
}
