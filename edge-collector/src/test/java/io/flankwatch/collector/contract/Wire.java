package io.flankwatch.collector.contract;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A cable to a server on loopback, which can be pulled or blocked. */
public final class Wire implements AutoCloseable {
    private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = new HashSet<>();
    private final int serverPort;
    private boolean pulled;
    private boolean blocked;

    public Wire(int serverPort) throws IOException {
        this.serverPort = serverPort;
        background(() -> {
            while (!entrance.isClosed()) {
                join(entrance.accept());
            }
        });
    }

    public String address() {
        return "127.0.0.1:" + entrance.getLocalPort();
    }

    /** Work that ends when its socket is closed. */
    public interface Work {
        void run() throws IOException, InterruptedException;
    }

    public static Thread background(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException | InterruptedException closed) {
                // That is how it ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** A port for a server that cannot choose one itself. */
    public static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    private synchronized void join(Socket client) throws IOException {
        if (pulled) {
            client.close();
            return;
        }
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
            sockets.addAll(List.of(client, server));
            background(() -> carry(client, server));
            background(() -> carry(server, client));
        } catch (IOException serverIsDown) {
            client.close();
        }
    }

    private void carry(Socket from, Socket to) throws IOException, InterruptedException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] bytes = new byte[1 << 14];
            for (int count = from.getInputStream().read(bytes);
                    count >= 0;
                    count = from.getInputStream().read(bytes)) {
                awaitPassage();
                to.getOutputStream().write(bytes, 0, count);
            }
        }
    }

    private synchronized void awaitPassage() throws InterruptedException {
        while (blocked) {
            wait();
        }
    }

    public synchronized void pull() throws IOException {
        pulled = true;
        for (Socket socket : sockets) {
            socket.close();
        }
        sockets.clear();
    }

    public synchronized void block() {
        blocked = true;
    }

    public synchronized void mend() {
        pulled = false;
        blocked = false;
        notifyAll();
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        pull();
        mend();
    }
}
