package io.flankwatch.collector;

import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.MachineReport;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Runs a source into Kafka, and tells how that is going. */
public final class Collector implements HealthIndicator, AutoCloseable {
    /** With no spool on disk, reports wait in memory while the broker is away; when that is full, the source waits. */
    private static final Duration PATIENCE = Duration.ofDays(7);

    private static final Duration NOTABLE_WAIT = Duration.ofSeconds(15);

    private final CollectorConfig config;
    private final KafkaReports reports;
    private final Map<String, Object> heartbeatSettings;
    private long lastAcknowledged;
    private long movedNanos = System.nanoTime();

    Collector(CollectorConfig config, String brokers, Map<String, Object> producerSettings, MeterRegistry meters) {
        this.config = config;
        heartbeatSettings = new HashMap<>(producerSettings);
        heartbeatSettings.put("bootstrap.servers", brokers);
        reports = new KafkaReports(brokers, PATIENCE, producerSettings);
        FunctionCounter.builder("flankwatch.reports.acknowledged", reports, KafkaReports::acknowledged)
                .register(meters);
        Gauge.builder("flankwatch.reports.waiting", reports, KafkaReports::waiting)
                .register(meters);
    }

    /** Returns when the source has ended, there is no task, and the broker has it all. */
    public void run() throws InterruptedException {
        ReportStream out = new ReportStream(config.machine(), config.source().simulated(), reports);
        try (Heartbeats unused = new Heartbeats(this::heartbeat, () -> heartbeatSettings);
                Tasks tasks = new Tasks(config.tasks(), out)) {
            config.source().run(out);
            tasks.await();
            reports.awaitAcknowledged();
        }
    }

    private MachineReport heartbeat() {
        Heartbeat.Builder beat = Heartbeat.newBuilder()
                .setTimeMs(System.currentTimeMillis())
                .addAllSources(config.source().health());
        config.tasks().forEach(task -> beat.addAllSources(task.health()));
        return MachineReport.newBuilder()
                .setMachine(config.machine())
                .setSimulated(config.source().simulated())
                .setHeartbeat(beat)
                .build();
    }

    @Override
    public synchronized Health health() {
        if (reports.waiting() == 0 || reports.acknowledged() != lastAcknowledged) {
            lastAcknowledged = reports.acknowledged();
            movedNanos = System.nanoTime();
        }
        boolean moving = lastAcknowledged > 0 && System.nanoTime() - movedNanos < NOTABLE_WAIT.toNanos();
        return (moving ? Health.up() : Health.down()).build();
    }

    @Override
    public void close() {
        reports.close();
    }
}
