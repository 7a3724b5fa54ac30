package io.flankwatch.launcher;

import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** A standalone system, started by the script as a user would start it. */
final class Served implements AutoCloseable {
    final Path data;
    final int port = Ports.free();
    final int apiPort = Ports.free();
    final int estimatorPort = Ports.free();
    private final Path folder;
    private final List<Object> command;
    Program program;
    String dashboard;
    String key;
    Client api;

    private final Map<String, String> environment;

    Served(Path folder, String command) throws IOException {
        this(folder, command, Map.of());
    }

    Served(Path folder, String command, Map<String, String> environment) throws IOException {
        this(
                folder,
                folder.resolve("tool data (ä)"),
                environment,
                List.of(Needs.ROOT.resolve("flankwatch").toAbsolutePath(), command));
    }

    /** The command starts with the script, and has all but the data folder and the ports. */
    Served(Path folder, Path data, Map<String, String> environment, List<Object> command) throws IOException {
        this.environment = environment;
        this.folder = folder;
        this.command = command;
        this.data = data;
        start();
    }

    void start() throws IOException {
        program = new Program(
                folder,
                environment,
                command,
                "--data",
                data,
                "--port",
                port,
                "--api-port",
                apiPort,
                "--estimator-port",
                estimatorPort);
        try {
            dashboard = program.awaitOutput("Dashboard +(\\S+)\n");
        } finally {
            if (dashboard == null) {
                program.close();
            }
        }
        key = Files.readString(data.resolve("admin.key")).strip();
        api = dashboard.startsWith("https:")
                ? new Client("https://127.0.0.1:" + apiPort, "Bearer " + key).trusting(data.resolve("ca.pem"))
                : new Client("http://127.0.0.1:" + apiPort, "Bearer " + key);
    }

    String stored(String name) throws IOException {
        return Files.readString(data.resolve(name)).strip();
    }

    Connection database() throws IOException, SQLException {
        return DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + stored("postgres.port") + "/postgres",
                "postgres",
                stored("postgres.password"));
    }

    /** Sends a recording, and returns the path of its tool. */
    String collect(Path recording, String machine, Object... options) throws IOException {
        Outcome sent = Outcome.of(
                "collect",
                "--file",
                recording.toAbsolutePath(),
                "--machine",
                machine,
                "--data",
                data,
                Outcome.words(options));
        return "/api/v1/tools/" + sent.succeeded().out().strip();
    }

    @Override
    public void close() throws IOException {
        program.close();
    }
}
