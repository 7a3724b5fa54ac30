package io.flankwatch.api.ingest;

import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.DeadLetter;
import io.flankwatch.events.v1.ToolUpdated;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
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
import org.springframework.kafka.listener.BatchListenerFailedException;
import org.springframework.stereotype.Component;

/** Reads what the estimator says. A record that cannot be stored is a dead letter; a database that is away is waited for. */
@Component
class EventListener implements HealthIndicator {
    private static final Logger LOG = LoggerFactory.getLogger(EventListener.class);

    private final Events events;
    private final Appends appends;
    private final DeadLetters letters;
    private final KafkaTemplate<String, byte[]> kafka;
    private final MeterRegistry meters;
    private final ObjectProvider<KafkaListenerEndpointRegistry> listeners;
    private final Clock clock;
    private final Timer delay;

    EventListener(
            Events events,
            Appends appends,
            DeadLetters letters,
            KafkaTemplate<String, byte[]> kafka,
            MeterRegistry meters,
            ObjectProvider<KafkaListenerEndpointRegistry> listeners,
            Clock clock) {
        this.events = events;
        this.appends = appends;
        this.letters = letters;
        this.kafka = kafka;
        this.meters = meters;
        this.listeners = listeners;
        this.clock = clock;
        delay = Timer.builder("flankwatch.estimate.delay")
                .description("From the end of a stretch, by its collector's clock, until its estimate is stored")
                .serviceLevelObjectives(LongStream.of(250, 500, 1000, 2000, 5000, 15_000, 60_000, 300_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters);
    }

    /** After a failure all the records come again, and those that were stored change nothing. */
    @KafkaListener(
            topics = {Topic.ESTIMATES_NAME, Topic.ALERTS_NAME, Topic.PROCESS_NAME, Topic.DEAD_LETTERS_NAME},
            batch = "true")
    void take(List<ConsumerRecord<String, byte[]>> records) {
        try {
            List<Arrival<ToolUpdated>> updates = new ArrayList<>();
            for (ConsumerRecord<String, byte[]> record : records) {
                switch (record.topic()) {
                    case Topic.ESTIMATES_NAME ->
                        orRefuse(
                                record,
                                () -> updates.add(new Arrival<>(record, Topic.ESTIMATES.parse(record.value()))));
                    case Topic.DEAD_LETTERS_NAME -> letters.keep(record.key(), record.value());
                    default -> storeAlone(record);
                }
            }
            store(updates);
            updates.forEach(update -> time(update.event()));
            records.forEach(record ->
                    meters.counter("flankwatch.events", "topic", record.topic()).increment());
        } catch (RuntimeException e) {
            throw new BatchListenerFailedException("the records were not all stored", e, 0);
        }
    }

    /** In rounds: together what can go together, and then alone the update that held up each machine. */
    private void store(List<Arrival<ToolUpdated>> updates) {
        List<Arrival<ToolUpdated>> left = updates;
        while (!left.isEmpty()) {
            try {
                left = appends.store(left);
            } catch (IllegalArgumentException | DataIntegrityViolationException e) {
                left.forEach(update -> storeAlone(update.record()));
                return;
            }
            Set<String> machines = new HashSet<>();
            List<Arrival<ToolUpdated>> later = new ArrayList<>();
            for (Arrival<ToolUpdated> update : left) {
                boolean holdsUp = machines.add(update.event().getMachine());
                if (holdsUp) {
                    storeAlone(update.record());
                } else {
                    later.add(update);
                }
            }
            left = later;
        }
    }

    private void storeAlone(ConsumerRecord<String, byte[]> record) {
        orRefuse(record, () -> events.store(record.topic(), record.value()));
    }

    private void time(ToolUpdated update) {
        if (update.getStretchesCount() > 0) {
            long endMs = update.getStretches(update.getStretchesCount() - 1).getTimeMs();
            delay.record(Math.max(0, clock.millis() - endMs), TimeUnit.MILLISECONDS);
        }
    }

    private void orRefuse(ConsumerRecord<String, byte[]> record, Runnable work) {
        Events.obstacleTo(work).ifPresent(reason -> {
            LOG.warn(
                    "Dead letter from {}, partition {}, offset {}: {}",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    reason);
            DeadLetter letter =
                    Topic.named(record.topic()).deadLetter(record.partition(), record.offset(), record.value(), reason);
            kafka.send(Topic.DEAD_LETTERS.name(), record.key(), letter.toByteArray())
                    .join();
            meters.counter("flankwatch.dead.letters", "topic", record.topic()).increment();
        });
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
