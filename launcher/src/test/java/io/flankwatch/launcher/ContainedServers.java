package io.flankwatch.launcher;

import java.io.IOException;
import java.util.Map;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.lifecycle.Startables;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** The images that docker-compose.yml names. Testcontainers sets the broker's listeners itself. */
final class ContainedServers implements Servers {
    private final KafkaContainer kafka;
    private final PostgreSQLContainer postgres;

    ContainedServers(Compose compose) throws IOException {
        Map<String, String> broker = compose.environment("kafka");
        broker.keySet().removeIf(name -> name.contains("LISTENER") || name.contains("VOTERS"));
        Map<String, String> database = compose.environment("postgres");
        kafka = new KafkaContainer(compose.service("kafka").get("image").asString()).withEnv(broker);
        postgres = new PostgreSQLContainer(
                        compose.service("postgres").get("image").asString())
                .withDatabaseName(database.get("POSTGRES_DB"))
                .withUsername(database.get("POSTGRES_USER"))
                .withPassword(database.get("POSTGRES_PASSWORD"));
        Startables.deepStart(kafka, postgres).join();
    }

    @Override
    public Map<String, String> addresses() {
        return Map.of(
                KAFKA, kafka.getBootstrapServers(), POSTGRES, postgres.getHost() + ":" + postgres.getFirstMappedPort());
    }

    /** A container that is stopped would come back on another port. */
    @Override
    public void suspendBroker() {
        kafka.getDockerClient().pauseContainerCmd(kafka.getContainerId()).exec();
    }

    @Override
    public void resumeBroker() {
        kafka.getDockerClient().unpauseContainerCmd(kafka.getContainerId()).exec();
    }

    @Override
    public void close() {
        kafka.stop();
        postgres.stop();
    }
}
