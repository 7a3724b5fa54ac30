package io.flankwatch.estimator;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing. No other service does, so that their partitions are set in one place. */
final class Topics {
    /** The database is the lasting record, so the topics need only outlast an outage. */
    private static final Duration USUAL_RETENTION = Duration.ofDays(7);
    /** A dead letter waits for a person. */
    private static final Duration LEAST_FOR_DEAD_LETTERS = Duration.ofDays(30);

    private Topics() {}

    static void create(Map<String, Object> adminSettings, EstimatorSettings settings) {
        try (Admin admin = Admin.create(adminSettings)) {
            Set<String> present = admin.listTopics().names().get();
            List<NewTopic> missing = Topic.ALL.stream()
                    .filter(topic -> !present.contains(topic.name()))
                    .map(topic -> new NewTopic(topic.name(), settings.partitions(), settings.replicas())
                            .configs(Map.of(TopicConfig.RETENTION_MS_CONFIG, retentionMs(topic, settings))))
                    .toList();
            for (KafkaFuture<Void> creation :
                    admin.createTopics(missing).values().values()) {
                awaitCreated(creation);
            }
            if (settings.retention() != null) {
                setRetention(admin, present, settings);
            }
            List<String> inputs = List.of(Topic.FRAMES.name(), Topic.COMMANDS.name());
            Map<String, Integer> partitions = new HashMap<>();
            for (TopicDescription topic : admin.describeTopics(
                            inputs.stream().filter(present::contains).toList())
                    .allTopicNames()
                    .get()
                    .values()) {
                partitions.put(topic.name(), topic.partitions().size());
            }
            if (inputs.stream()
                            .map(name -> partitions.getOrDefault(name, settings.partitions()))
                            .distinct()
                            .count()
                    > 1) {
                throw new UnavailableException(
                        String.join(" and ", inputs) + " must have the same number of partitions, so that a machine's"
                                + " frames and commands meet",
                        null);
            }
        } catch (ExecutionException e) {
            throw new UnavailableException("the topics could not be set up: " + UnavailableException.rootMessage(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("interrupted while setting up the topics", e);
        }
    }

    private static String retentionMs(Topic<?> topic, EstimatorSettings settings) {
        long millis = requireNonNullElse(settings.retention(), USUAL_RETENTION).toMillis();
        return String.valueOf(
                topic.equals(Topic.DEAD_LETTERS) ? Math.max(millis, LEAST_FOR_DEAD_LETTERS.toMillis()) : millis);
    }

    private static void setRetention(Admin admin, Set<String> present, EstimatorSettings settings)
            throws ExecutionException, InterruptedException {
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        Topic.ALL.stream()
                .filter(topic -> present.contains(topic.name()))
                .forEach(topic -> changes.put(
                        new ConfigResource(ConfigResource.Type.TOPIC, topic.name()),
                        List.of(new AlterConfigOp(
                                new ConfigEntry(TopicConfig.RETENTION_MS_CONFIG, retentionMs(topic, settings)),
                                AlterConfigOp.OpType.SET))));
        admin.incrementalAlterConfigs(changes).all().get();
    }

    private static void awaitCreated(KafkaFuture<Void> creation) throws ExecutionException, InterruptedException {
        try {
            creation.get();
        } catch (ExecutionException e) {
            // Another instance may have been quicker.
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e;
            }
        }
    }
}
