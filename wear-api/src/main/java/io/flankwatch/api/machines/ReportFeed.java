package io.flankwatch.api.machines;

import io.flankwatch.core.Names;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MachineReport;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.kafka.core.ConsumerFactory;
import org.springframework.stereotype.Component;

/**
 * Follows the collectors' reports as they come, for what is shown live. It belongs to no consumer group, so that every
 * instance of the API sees every machine.
 */
@Component
class ReportFeed implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(ReportFeed.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final ConsumerFactory<String, byte[]> consumers;
    private final Contacts contacts;
    private final Signals signals;
    private final Thread thread = new Thread(this::follow, "report-feed");

    ReportFeed(ConsumerFactory<String, byte[]> consumers, Contacts contacts, Signals signals) {
        this.consumers = consumers;
        this.contacts = contacts;
        this.signals = signals;
    }

    private void follow() {
        Properties settings = new Properties();
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest");
        try (Consumer<String, byte[]> consumer =
                consumers.createConsumer("flankwatch-api-live", null, null, settings)) {
            while (!Thread.interrupted()) {
                try {
                    poll(consumer);
                } catch (InterruptException e) {
                    // Kafka sets the flag again, and the loop must clear it: an interrupted thread cannot close a
                    // consumer.
                } catch (KafkaException e) {
                    LOG.warn("Live signals cannot be read for now: {}", UnavailableException.rootMessage(e));
                    Thread.sleep(30 * PAUSE.toMillis());
                }
            }
        } catch (InterruptedException | InterruptException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll(Consumer<String, byte[]> consumer) throws InterruptedException {
        if (consumer.assignment().isEmpty()) {
            List<TopicPartition> partitions = consumer.partitionsFor(Topic.FRAMES.name()).stream()
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            if (partitions.isEmpty()) {
                // The estimator has not made the topic yet.
                Thread.sleep(PAUSE.toMillis());
                return;
            }
            consumer.assign(partitions);
            consumer.seekToEnd(partitions);
        }
        consumer.poll(PAUSE).forEach(this::take);
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        try {
            MachineReport report = Topic.FRAMES.parse(record.value());
            if (Names.isValid(report.getMachine()) && report.getMachine().equals(record.key())) {
                contacts.heard(report);
                signals.take(report, record.value());
            }
        } catch (IllegalArgumentException e) {
            // The estimator reads the same record, and makes the dead letter.
        }
    }

    @Override
    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void stop() {
        thread.interrupt();
    }

    @Override
    public boolean isRunning() {
        return thread.isAlive();
    }
}
