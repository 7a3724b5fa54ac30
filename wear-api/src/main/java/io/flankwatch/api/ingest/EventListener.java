package io.flankwatch.api.ingest;

import io.flankwatch.api.alerts.Alerts;
import io.flankwatch.api.process.ProcessUpdates;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.DeadLetter;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.KafkaListenerEndpointRegistry;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.stereotype.Component;

/** Reads estimates, alerts and process updates. A record that cannot be stored is a dead letter; a database that is away is waited for. */
@Component
class EventListener implements HealthIndicator {
    private static final Logger LOG = LoggerFactory.getLogger(EventListener.class);

    private final Updates updates;
    private final Alerts alerts;
    private final ProcessUpdates process;
    private final KafkaTemplate<String, byte[]> kafka;
    private final MeterRegistry meters;
    private final ObjectProvider<KafkaListenerEndpointRegistry> listeners;

    EventListener(
            Updates updates,
            Alerts alerts,
            ProcessUpdates process,
            KafkaTemplate<String, byte[]> kafka,
            MeterRegistry meters,
            ObjectProvider<KafkaListenerEndpointRegistry> listeners) {
        this.updates = updates;
        this.alerts = alerts;
        this.process = process;
        this.kafka = kafka;
        this.meters = meters;
        this.listeners = listeners;
    }

    @KafkaListener(topics = {Topic.ESTIMATES_NAME, Topic.ALERTS_NAME, Topic.PROCESS_NAME})
    void take(ConsumerRecord<String, byte[]> record) {
        try {
            switch (record.topic()) {
                case Topic.ALERTS_NAME -> alerts.store(Topic.ALERTS.parse(record.value()));
                case Topic.PROCESS_NAME -> process.store(Topic.PROCESS.parse(record.value()));
                default -> updates.store(Topic.ESTIMATES.parse(record.value()));
            }
            meters.counter("flankwatch.events", "topic", record.topic()).increment();
        } catch (IllegalArgumentException | BadInputException | DataIntegrityViolationException e) {
            String reason = UnavailableException.rootMessage(e);
            LOG.warn(
                    "Dead letter from {}, partition {}, offset {}: {}",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    reason);
            DeadLetter letter = Topic.ALL.stream()
                    .filter(topic -> topic.name().equals(record.topic()))
                    .findFirst()
                    .orElseThrow()
                    .deadLetter(record.partition(), record.offset(), record.value(), reason);
            kafka.send(Topic.DEAD_LETTERS.name(), record.key(), letter.toByteArray())
                    .join();
            meters.counter("flankwatch.dead.letters", "topic", record.topic()).increment();
        }
    }

    /** Up once this instance has joined its consumer group. */
    @Override
    public Health health() {
        boolean joined = listeners.getObject().getListenerContainers().stream()
                .allMatch(container -> container.isRunning()
                        && container.metrics().values().stream()
                                .flatMap(metrics -> metrics.entrySet().stream())
                                .anyMatch(metric -> metric.getKey().name().equals("rebalance-total")
                                        && metric.getValue().metricValue() instanceof Double count
                                        && count > 0));
        return (joined ? Health.up() : Health.down()).build();
    }
}
