package io.flankwatch.launcher;

import io.flankwatch.launcher.standalone.Broker;
import io.flankwatch.launcher.standalone.DataFolder;
import io.flankwatch.launcher.standalone.Database;
import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.concurrent.FutureTask;

/** The servers of standalone mode, with the settings, the database and the user that docker-compose.yml gives its own. */
final class EmbeddedServers implements Servers {
    /** For the ports that the compose files name. */
    static final Map<Integer, Integer> PORTS = Map.of(9091, Ports.free(), 9092, Ports.free(), 9093, Ports.free());

    private final Map<String, String> settings;
    private final DataFolder data;
    private final Database database;
    private Broker broker;

    EmbeddedServers(Compose compose, Map<String, String> overrides) throws Exception {
        settings = compose.brokerSettings("docker-compose.yml", PORTS);
        settings.putAll(overrides);
        data = DataFolder.open(compose.folder.resolve("servers"));
        FutureTask<Database> starting = new FutureTask<>(() -> Database.start(data));
        new Thread(starting).start();
        try {
            resumeBroker();
        } catch (Exception e) {
            starting.get().close();
            throw e;
        }
        database = starting.get();
        Map<String, String> wanted = compose.environment("postgres");
        administer(
                "create user " + wanted.get("POSTGRES_USER") + " password '" + wanted.get("POSTGRES_PASSWORD") + "'",
                "create database " + wanted.get("POSTGRES_DB") + " owner " + wanted.get("POSTGRES_USER"));
    }

    void administer(String... statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection(database.url(), Database.USER, database.password());
                Statement sql = connection.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    @Override
    public Map<String, String> addresses() {
        return Map.of(
                KAFKA,
                Ports.LOOPBACK + ":" + PORTS.get(9092),
                POSTGRES,
                database.url().split("/", -1)[2]);
    }

    @Override
    public void suspendBroker() {
        broker.close();
    }

    @Override
    public void resumeBroker() throws Exception {
        broker = Broker.start(data, settings);
    }

    @Override
    public void close() throws IOException {
        broker.close();
        database.close();
        data.close();
    }
}
