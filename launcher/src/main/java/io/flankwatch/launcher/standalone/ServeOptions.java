package io.flankwatch.launcher.standalone;

import io.flankwatch.core.BadInputException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of serve and demo. */
final class ServeOptions {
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

    @Option(names = "--host", description = "The address that those three listen on. Default: ${DEFAULT-VALUE}.")
    String host = Ports.LOOPBACK;

    /** Replaces each 0 with a free port. */
    void requirePorts() {
        port = Ports.require("--port", host, port);
        apiPort = Ports.require("--api-port", host, apiPort);
        estimatorPort = Ports.require("--estimator-port", host, estimatorPort);
        if (Stream.of(port, apiPort, estimatorPort).distinct().count() < 3) {
            throw new BadInputException("--port, --api-port and --estimator-port must differ");
        }
    }

    /** How this machine reaches a port. */
    String url(int number) {
        String reached = host.equals("0.0.0.0") || host.equals("::") ? Ports.LOOPBACK : host;
        return "http://" + (reached.contains(":") ? "[" + reached + "]" : reached) + ":" + number;
    }
}
