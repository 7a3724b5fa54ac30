package io.flankwatch.estimator;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing. No other service does, so that their partitions are set in one place. */
final class Topics {
    private Topics() {}

    static void create(Map<String, Object> adminSettings, EstimatorSettings settings) {
        try (Admin admin = Admin.create(adminSettings)) {
            Set<String> present = admin.listTopics().names().get();
            List<NewTopic> missing = Topic.ALL.stream()
                    .filter(topic -> !present.contains(topic.name()))
                    .map(topic -> new NewTopic(topic.name(), settings.partitions(), settings.replicas()))
                    .toList();
            for (KafkaFuture<Void> creation :
                    admin.createTopics(missing).values().values()) {
                awaitCreated(creation);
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
