package io.flankwatch.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;

/** The Kafka and the PostgreSQL of docker-compose.yml: its images where a container engine answers, and embedded servers elsewhere. */
interface Servers extends AutoCloseable {
    String KAFKA = "kafka:9092";
    String POSTGRES = "postgres:5432";

    static Servers start(Compose compose) throws Exception {
        boolean contained = engineAnswers();
        System.err.println("Kafka and PostgreSQL run " + (contained ? "in containers." : "embedded."));
        return contained ? new ContainedServers(compose) : new EmbeddedServers(compose, Map.of());
    }

    /** Testcontainers is asked only where something points to an engine, since its search is slow and loud. */
    private static boolean engineAnswers() {
        String home = System.getProperty("user.home");
        boolean likely = System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                "/var/run/docker.sock",
                                System.getenv("XDG_RUNTIME_DIR") + "/docker.sock",
                                home + "/.docker/run/docker.sock",
                                home + "/.testcontainers.properties")
                        .anyMatch(file -> Files.exists(Path.of(file)));
        return Boolean.parseBoolean(System.getProperty("flankwatch.test.containers", "true"))
                && likely
                && DockerClientFactory.instance().isDockerAvailable();
    }

    /** The address on this computer for each of {@link #KAFKA} and {@link #POSTGRES}. */
    Map<String, String> addresses();

    void suspendBroker();

    void resumeBroker() throws Exception;

    @Override
    void close() throws IOException;
}
