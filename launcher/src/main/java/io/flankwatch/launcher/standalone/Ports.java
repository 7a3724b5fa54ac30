package io.flankwatch.launcher.standalone;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.security.SecureRandom;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Finds and checks TCP ports. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    /** Below the range that systems take the ports of outgoing connections from, so that none takes it meanwhile. */
    private static final int FIRST = 20_000;

    private static final int COUNT = 12_000;
    private static final AtomicInteger NEXT = new AtomicInteger(new SecureRandom().nextInt(COUNT));

    private Ports() {}

    public static int free() {
        return IntStream.generate(() -> FIRST + NEXT.getAndIncrement() % COUNT)
                .limit(COUNT)
                .filter(Ports::isFree)
                .findFirst()
                .orElseThrow(() -> new UnavailableException("no port is free on " + LOOPBACK, null));
    }

    static boolean isFree(int port) {
        return obstacle(LOOPBACK, port).isEmpty();
    }

    /** Returns the port, or any free one for 0. */
    static int require(String option, String host, int port) {
        if (port < 0 || port > 65_535) {
            throw new BadInputException(option + " must be from 0 to 65535, not " + port);
        }
        int chosen = port == 0 ? free() : port;
        obstacle(host, chosen).ifPresent(why -> {
            throw new BadInputException(
                    "port " + chosen + " on " + host + " cannot be used: " + why + "; choose another with " + option);
        });
        return chosen;
    }

    private static Optional<String> obstacle(String host, int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.setReuseAddress(true);
            socket.bind(new InetSocketAddress(host, port));
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT));
        }
    }
}
