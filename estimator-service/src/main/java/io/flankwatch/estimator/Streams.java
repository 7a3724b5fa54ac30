package io.flankwatch.estimator;

import io.flankwatch.core.LaterFormatException;
import io.flankwatch.core.UnavailableException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.kafka.autoconfigure.KafkaConfigBuilder;
import org.springframework.boot.kafka.autoconfigure.KafkaProperties;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;

/** Starts and stops the topology, and tells the probes how it is. */
@Component
final class Streams implements SmartLifecycle, HealthIndicator {
    private static final Logger LOG = LoggerFactory.getLogger(Streams.class);

    private final KafkaProperties kafka;
    private final EstimatorSettings settings;
    private final MeterRegistry meters;
    private final ApplicationEventPublisher events;
    private volatile @Nullable KafkaStreams streams;
    private @Nullable KafkaStreamsMetrics metrics;

    Streams(KafkaProperties kafka, EstimatorSettings settings, MeterRegistry meters, ApplicationEventPublisher events) {
        this.kafka = kafka;
        this.settings = settings;
        this.meters = meters;
        this.events = events;
    }

    @Override
    public void start() {
        Topics.create(KafkaConfigBuilder.of(kafka).admin().build(), settings);
        KafkaStreams started = new KafkaStreams(WearTopology.build(meters), properties());
        started.setUncaughtExceptionHandler(failure -> {
            LOG.error("The estimator's thread failed: {}", UnavailableException.rootMessage(failure), failure);
            return NestedExceptionUtils.getMostSpecificCause(failure) instanceof LaterFormatException
                    ? StreamThreadExceptionResponse.SHUTDOWN_CLIENT
                    : StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        started.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.ERROR) {
                AvailabilityChangeEvent.publish(events, this, LivenessState.BROKEN);
            }
        });
        started.start();
        streams = started;
        metrics = new KafkaStreamsMetrics(started);
        metrics.bindTo(meters);
    }

    private Properties properties() {
        Properties all = StreamsTuning.properties();
        all.put(StreamsConfig.APPLICATION_ID_CONFIG, "flankwatch-estimator");
        all.put(StreamsConfig.STATE_DIR_CONFIG, settings.stateDir().toString());
        all.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) settings.replicas());
        if (settings.instance() != null) {
            all.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), settings.instance());
        }
        all.putAll(KafkaConfigBuilder.of(kafka).streams().build());
        all.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return all;
    }

    @Override
    public void stop() {
        if (metrics != null) {
            metrics.close();
        }
        KafkaStreams running = streams;
        if (running != null) {
            running.close(Duration.ofSeconds(20));
        }
        streams = null;
    }

    @Override
    public boolean isRunning() {
        return streams != null;
    }

    @Override
    public Health health() {
        KafkaStreams running = streams;
        return (running != null && running.state() == KafkaStreams.State.RUNNING ? Health.up() : Health.down()).build();
    }
}
