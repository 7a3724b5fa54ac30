package io.flankwatch.launcher;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flankwatch.collector.CollectorConfig;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.files.Findings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Uses a broker with the login in a collector's file. */
final class CollectorLogin {
    private final Map<String, Object> settings;

    CollectorLogin(Path collectorFile) {
        CollectorConfig config = CollectorConfig.read(collectorFile, new Findings(note -> {}));
        settings = new HashMap<>(config.kafkaSecurity());
        settings.put("bootstrap.servers", config.kafka());
    }

    void write(Topic<?> topic) throws Exception {
        MachineReport beat = MachineReport.newBuilder()
                .setMachine("probe")
                .setHeartbeat(Heartbeat.getDefaultInstance())
                .build();
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(topic.name(), beat.getMachine(), beat.toByteArray()))
                    .get();
        }
    }

    void mayOnlyWriteFrames() throws Exception {
        write(Topic.FRAMES);
        for (Topic<?> topic : Topic.ALL) {
            if (!topic.equals(Topic.FRAMES)) {
                assertThatThrownBy(() -> write(topic), topic.name())
                        .hasRootCauseInstanceOf(TopicAuthorizationException.class);
            }
        }
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.of(new TopicPartition(Topic.FRAMES.name(), 0)));
            assertThatThrownBy(() -> consumer.poll(Program.PATIENCE)).isInstanceOf(TopicAuthorizationException.class);
        }
    }
}
