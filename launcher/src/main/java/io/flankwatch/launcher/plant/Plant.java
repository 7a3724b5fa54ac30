package io.flankwatch.launcher.plant;

import io.flankwatch.launcher.standalone.DataFolder;
import io.flankwatch.launcher.standalone.Database;
import io.flankwatch.launcher.standalone.Ports;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** A broker and a database, and the services that are added to them. All listen on loopback. */
public final class Plant implements AutoCloseable {
    public static final int PARTITIONS = 12;

    private final Path folder;
    private final List<String> javaOptions;
    private final String key = UUID.randomUUID().toString();
    private final List<Part> parts = new CopyOnWriteArrayList<>();
    private final DataFolder databaseFolder;
    private final String brokerAddress;
    private final String databaseUrl;
    private final Part broker;
    private volatile Database database;

    /**
     * Starts the two servers.
     *
     * @param route gives, for a server's port, the one by which the services reach it
     */
    public Plant(Path folder, List<String> javaOptions, IntUnaryOperator route) throws IOException {
        this.folder = folder;
        this.javaOptions = javaOptions;
        int port = Ports.free();
        String controller = Ports.LOOPBACK + ":" + Ports.free();
        brokerAddress = Ports.LOOPBACK + ":" + route.applyAsInt(port);
        databaseFolder = DataFolder.open(folder.resolve("database"));
        broker = new Part(
                        Role.BROKER,
                        folder.resolve("broker"),
                        port,
                        javaOptions,
                        Map.of(
                                "listeners",
                                        "PLAINTEXT://" + Ports.LOOPBACK + ":" + port + ",CONTROLLER://" + controller,
                                "advertised.listeners", "PLAINTEXT://" + brokerAddress,
                                "controller.quorum.voters", "1@" + controller,
                                // Kafka's default: a plant's brokers rely on their replicas, and not on a sync of each
                                // record.
                                "log.flush.interval.messages", Long.MAX_VALUE))
                .start(Map.of());
        parts.add(broker);
        database = Database.start(databaseFolder);
        int databasePort =
                URI.create(database.url().substring("jdbc:".length())).getPort();
        databaseUrl = database.url().replace(":" + databasePort, ":" + route.applyAsInt(databasePort));
    }

    /** Starts a service, without waiting for it. These settings outrank the usual ones. */
    public Part add(Role role, String name, Map<String, ?> overrides) {
        int port = Ports.free();
        Path home = folder.resolve(name);
        Map<String, Object> settings = new HashMap<>(
                switch (role) {
                    case PASS_THROUGH -> Map.of("bootstrap.servers", brokerAddress, "state.dir", home);
                    case ESTIMATOR ->
                        Map.of(
                                "flankwatch.estimator.state-dir", "file:" + home.resolve("state"),
                                "flankwatch.estimator.instance", name,
                                "flankwatch.estimator.partitions", PARTITIONS);
                    case API ->
                        Map.of(
                                "spring.datasource.url", databaseUrl,
                                "spring.datasource.username", Database.USER,
                                "spring.kafka.consumer.properties.group.instance.id", name);
                    default -> Map.of();
                });
        if (role != Role.PASS_THROUGH) {
            settings.putAll(Map.of(
                    "server.address",
                    Ports.LOOPBACK,
                    "server.port",
                    port,
                    "spring.kafka.bootstrap-servers",
                    brokerAddress));
        }
        settings.putAll(overrides);
        Part part = new Part(role, home, port, javaOptions, settings);
        parts.add(start(part));
        return part;
    }

    /** Starts a part, anew or again, without waiting for it. */
    public Part start(Part part) {
        return part.start(Map.of(
                "FLANKWATCH_ADMINKEY",
                key,
                "SPRING_SECURITY_USER_PASSWORD",
                key,
                "SPRING_DATASOURCE_PASSWORD",
                database.password(),
                // Or the C library keeps freed memory in an arena for each of many threads.
                "MALLOC_ARENA_MAX",
                "2"));
    }

    /** PostgreSQL's first process, and then its children. */
    public List<ProcessHandle> databaseProcesses() throws IOException {
        long pid = Long.parseLong(
                Files.readAllLines(databaseFiles().resolve("postmaster.pid")).get(0));
        return ProcessHandle.of(pid).stream()
                .flatMap(first -> Stream.concat(Stream.of(first), first.descendants()))
                .toList();
    }

    public Path databaseFiles() {
        return databaseFolder.resolve("postgres");
    }

    public void restartDatabase() throws IOException {
        database.close();
        database = Database.start(databaseFolder);
    }

    public Part broker() {
        return broker;
    }

    public String brokerAddress() {
        return brokerAddress;
    }

    /** The admin's key, and the password of the metrics. */
    public String key() {
        return key;
    }

    /** The plant is there to be thrown away, so nothing is waited for. */
    @Override
    public void close() throws IOException {
        parts.forEach(Part::kill);
        database.close();
        databaseFolder.close();
    }
}
