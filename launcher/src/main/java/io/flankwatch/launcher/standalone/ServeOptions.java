package io.flankwatch.launcher.standalone;

import io.flankwatch.core.BadInputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.bouncycastle.util.IPAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of serve and demo. */
final class ServeOptions {
    private static final String EVERYWHERE = "0.0.0.0";
    private static final int USUAL_BROKER_PORT = 9093;
    private static final Pattern HOST_NAME =
            Pattern.compile("([a-z0-9][a-z0-9-]{0,62}\\.)*(?!\\d+$)[a-z0-9][a-z0-9-]{0,62}");

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder. Default: flankwatch-data, or flankwatch-demo.")
    @Nullable
    Path data;

    @Option(names = "--port", description = "Of the dashboard. Default: ${DEFAULT-VALUE}.")
    int port = 8080;

    @Option(names = "--api-port", description = "Of the API. Default: ${DEFAULT-VALUE}.")
    int apiPort = 8081;

    @Option(names = "--estimator-port", description = "Of the estimator's health and metrics. Default: any free one.")
    int estimatorPort;

    @Option(
            names = "--open",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Lets in browsers and collectors on other computers, by TLS and with credentials. NAME is the host name or address that they use for this one.")
    List<String> names = new ArrayList<>();

    @Option(names = "--broker-port", paramLabel = "PORT", description = "With --open: for collectors. Default: 9093.")
    private @Nullable Integer chosenBrokerPort;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "With --open: your own, with its chain, as PEM or PKCS #12. Default: one is made.")
    @Nullable
    Path certificate;

    @Option(
            names = "--key",
            paramLabel = "FILE",
            description = "The certificate's private key, if it is in a file of its own.")
    @Nullable
    Path key;

    @Option(names = "--host", description = "The address to listen on. Default: 127.0.0.1, or all with --open.")
    private @Nullable String host;

    private int brokerPort;
    private final Map<Integer, Integer> innerPorts = new HashMap<>();

    boolean isOpen() {
        return !names.isEmpty();
    }

    String host() {
        return host != null ? host : isOpen() ? EVERYWHERE : Ports.LOOPBACK;
    }

    void requireSense() {
        if (!isOpen() && (certificate != null || key != null || chosenBrokerPort != null)) {
            throw new BadInputException("--certificate, --key and --broker-port go with --open NAME");
        }
        if (key != null && certificate == null) {
            throw new BadInputException("--key goes with --certificate");
        }
        names = names.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        for (String name : names) {
            if (isEverywhere(name)
                    || !(IPAddress.isValid(name)
                            || (name.length() <= 253 && HOST_NAME.matcher(name).matches()))) {
                throw new BadInputException(
                        "--open takes the host name or address by which other computers reach this one, such as wear.plant.example, not "
                                + BadInputException.quote(name));
            }
        }
    }

    /** Replaces each 0 with a free port. */
    void requirePorts() {
        port = Ports.require("--port", host(), port);
        apiPort = Ports.require("--api-port", host(), apiPort);
        estimatorPort = Ports.require("--estimator-port", host(), estimatorPort);
        List<Integer> ports = List.of(port, apiPort, estimatorPort);
        if (ports.stream().distinct().count() < 3) {
            throw new BadInputException("--port, --api-port and --estimator-port must differ");
        }
        if (isOpen()) {
            brokerPort = Ports.require(
                    "--broker-port", host(), chosenBrokerPort == null ? USUAL_BROKER_PORT : chosenBrokerPort);
            if (ports.contains(brokerPort)) {
                throw new BadInputException("--broker-port must differ from the other ports");
            }
            ports.forEach(outer -> innerPorts.put(outer, Ports.free()));
        }
    }

    /** Whether other computers can reach the services without TLS. */
    boolean isExposed() {
        InetAddress address = new InetSocketAddress(host(), 0).getAddress();
        return !isOpen() && address != null && !address.isLoopbackAddress();
    }

    int innerPort(int number) {
        return innerPorts.getOrDefault(number, number);
    }

    /** How this process reaches the service on a port. */
    String url(int number) {
        return "http://" + address(isOpen() || isEverywhere(host()) ? Ports.LOOPBACK : host(), innerPort(number));
    }

    /** How a user reaches it. */
    String shownUrl(int number) {
        return isOpen() ? "https://" + address(names.get(0), number) : url(number);
    }

    String boundBroker() {
        return address(host(), brokerPort);
    }

    String shownBroker() {
        return address(names.get(0), brokerPort);
    }

    private static boolean isEverywhere(String address) {
        return address.equals(EVERYWHERE) || address.equals("::");
    }

    private static String address(String name, int number) {
        return (name.contains(":") ? "[" + name + "]" : name) + ":" + number;
    }
}
