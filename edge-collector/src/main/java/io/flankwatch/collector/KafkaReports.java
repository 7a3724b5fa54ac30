package io.flankwatch.collector;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MachineReport;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.springframework.kafka.core.DefaultKafkaProducerFactory;
import org.springframework.kafka.core.KafkaTemplate;

/** Sends reports to Kafka, in order, and keeps the first failure for the sender to find. */
public final class KafkaReports implements Consumer<MachineReport>, AutoCloseable {
    private final String brokers;
    private final DefaultKafkaProducerFactory<String, byte[]> producers;
    private final KafkaTemplate<String, byte[]> kafka;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    /**
     * Connects when the first report is sent.
     *
     * @param patience how long the broker may be away before a report counts as lost
     * @param settings further producer settings, such as those for TLS
     */
    public KafkaReports(String brokers, Duration patience, Map<String, Object> settings) {
        this.brokers = brokers;
        Map<String, Object> all = new HashMap<>(settings);
        all.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, brokers);
        all.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        all.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, patience.toMillis());
        all.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 10_000);
        all.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int)
                patience.plusSeconds(11).toMillis());
        producers = new DefaultKafkaProducerFactory<>(all, new StringSerializer(), new ByteArraySerializer(), false);
        producers.setPhysicalCloseTimeout(5);
        kafka = new KafkaTemplate<>(producers);
    }

    @Override
    public void accept(MachineReport report) {
        requireNoFailure();
        try {
            var unused = kafka.send(Topic.FRAMES.name(), report.getMachine(), report.toByteArray())
                    .whenComplete((result, failed) -> {
                        if (failed != null) {
                            failure.compareAndSet(null, failed);
                        }
                    });
        } catch (org.springframework.kafka.KafkaException | KafkaException e) {
            failure.compareAndSet(null, e);
            requireNoFailure();
        }
    }

    /** Returns when the broker has every report. */
    public void awaitAcknowledged() {
        kafka.flush();
        requireNoFailure();
    }

    private void requireNoFailure() {
        Throwable failed = failure.get();
        if (failed != null) {
            throw new UnavailableException(
                    "Kafka at " + brokers + " did not take the frames: " + UnavailableException.rootMessage(failed),
                    failed);
        }
    }

    @Override
    public void close() {
        producers.destroy();
    }
}
