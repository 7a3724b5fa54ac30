package io.flankwatch.collector;

import io.flankwatch.core.BadInputException;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import io.flankwatch.events.v1.MachineReport;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells every few seconds how the collector is doing. It has a producer of its own, which drops what the broker does not take at once. */
final class Heartbeats implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Heartbeats.class);
    private static final int PERIOD_MS = 5000;
    private static final int FIRST_MS = 1000;

    private final Supplier<MachineReport> report;
    private final Supplier<Map<String, Object>> settings;
    private final Thread thread = new Thread(this::run, "heartbeat");

    /** The producer's settings name the brokers, and are asked for again after a failure. */
    Heartbeats(Supplier<MachineReport> report, Supplier<Map<String, Object>> settings) {
        this.report = report;
        this.settings = settings;
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            Thread.sleep(FIRST_MS);
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    beat();
                } catch (KafkaException | ExecutionException | UnavailableException | BadInputException e) {
                    LOG.debug("No heartbeat was sent", e);
                    Thread.sleep(PERIOD_MS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void beat() throws InterruptedException, ExecutionException {
        Map<String, Object> all = new HashMap<>(settings.get());
        all.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, false);
        all.put(ProducerConfig.ACKS_CONFIG, "1");
        all.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        all.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PERIOD_MS);
        all.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, PERIOD_MS);
        all.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, PERIOD_MS);
        all.put(ProducerConfig.RECONNECT_BACKOFF_MS_CONFIG, PERIOD_MS);
        all.put(ProducerConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG, PERIOD_MS);
        Producer<String, byte[]> producer = new KafkaProducer<>(all, new StringSerializer(), new ByteArraySerializer());
        try {
            while (!Thread.currentThread().isInterrupted()) {
                MachineReport now = report.get();
                producer.send(new ProducerRecord<>(Topic.FRAMES.name(), now.getMachine(), now.toByteArray()))
                        .get();
                Thread.sleep(PERIOD_MS);
            }
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
