package io.flankwatch.launcher.bench;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import io.flankwatch.launcher.plant.Plant;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** What the broker says of topics and of their readers. */
final class Offsets implements AutoCloseable {
    private final Admin admin;

    Offsets(String broker) {
        admin = Admin.create(Map.of("bootstrap.servers", broker));
    }

    void create(String... topics) {
        answer(admin.createTopics(Stream.of(topics)
                        .map(name -> new NewTopic(name, Plant.PARTITIONS, (short) 1))
                        .toList())
                .all());
    }

    /** The records of a topic that a group has committed, with the markers of their transactions. */
    long committed(String group, Topic<?> topic) {
        return answer(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()).entrySet().stream()
                .filter(entry -> entry.getKey().topic().equals(topic.name()) && entry.getValue() != null)
                .mapToLong(entry -> entry.getValue().offset())
                .sum();
    }

    /** Counts as {@link #committed} does. */
    long written(Topic<?> topic) {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        IntStream.range(0, Plant.PARTITIONS)
                .forEach(n -> ends.put(new TopicPartition(topic.name(), n), OffsetSpec.latest()));
        return answer(admin.listOffsets(ends).all()).values().stream()
                .mapToLong(end -> end.offset())
                .sum();
    }

    /** Of the topics that grow with time. The estimator's changelog is compacted, and grows with the tools. */
    long bytes() {
        return answer(admin.describeLogDirs(List.of(1)).allDescriptions()).values().stream()
                .flatMap(folders -> folders.values().stream())
                .flatMap(folder -> folder.replicaInfos().entrySet().stream())
                .filter(replica -> Topic.ALL.stream()
                        .anyMatch(topic -> topic.name().equals(replica.getKey().topic())))
                .mapToLong(replica -> replica.getValue().size())
                .sum();
    }

    private static <T> T answer(KafkaFuture<T> question) {
        try {
            return question.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException e) {
            throw new UnavailableException("the broker does not answer: " + UnavailableException.rootMessage(e), e);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ofSeconds(5));
    }
}
