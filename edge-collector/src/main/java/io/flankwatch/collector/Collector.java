package io.flankwatch.collector;

import io.flankwatch.collector.output.Output;
import io.flankwatch.collector.spool.Backlog;
import io.flankwatch.collector.spool.Uplink;
import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.MachineReport;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** Runs a source into Kafka, and tells how that is going. */
public final class Collector implements HealthIndicator, AutoCloseable {
    private static final Duration NOTABLE_WAIT = Duration.ofSeconds(15);

    private final CollectorConfig config;
    private final Supplier<Map<String, Object>> producerSettings;
    private volatile @Nullable Uplink uplink;
    private volatile @Nullable ReportStream reports;
    private long lastAcknowledged;
    private long movedNanos = System.nanoTime();

    Collector(CollectorConfig config, Supplier<Map<String, Object>> producerSettings, MeterRegistry meters) {
        this.config = config;
        this.producerSettings = producerSettings;
        FunctionCounter.builder("flankwatch.reports.acknowledged", this, Collector::acknowledged)
                .register(meters);
        FunctionCounter.builder(
                        "flankwatch.reports.dropped", this, it -> it.backlog().droppedReports())
                .register(meters);
        Gauge.builder("flankwatch.reports.waiting", this, it -> it.backlog().reports())
                .register(meters);
        Gauge.builder("flankwatch.spool.bytes", this, it -> it.backlog().bytes())
                .register(meters);
    }

    private long acknowledged() {
        Uplink open = uplink;
        return open == null ? 0 : open.acknowledged();
    }

    private Backlog backlog() {
        Uplink open = uplink;
        return open == null ? new Backlog(0, 0, 0, 0) : open.backlog();
    }

    /** Returns when the source has ended, there is no task, and the broker has it all. */
    public void run() throws InterruptedException {
        Uplink open =
                new Uplink(config.spool(), producerSettings, config.source().canWait());
        uplink = open;
        ReportStream out = new ReportStream(config.machine(), config.source().simulated(), open);
        reports = out;
        try (Heartbeats unused = new Heartbeats(this::heartbeat, producerSettings);
                Tasks tasks = new Tasks(config.tasks(), out)) {
            config.source().run(out);
            tasks.await();
            open.awaitAcknowledged();
        }
    }

    private MachineReport heartbeat() {
        Backlog backlog = backlog();
        Heartbeat.Builder beat = Heartbeat.newBuilder()
                .setSpoolBytes(backlog.bytes())
                .setSpoolLimitBytes(backlog.limitBytes())
                .setDroppedReports(backlog.droppedReports())
                .setTimeMs(System.currentTimeMillis())
                .addAllSources(config.source().health());
        config.source().outputs().forEach(output -> beat.addOutputs(output.health()));
        config.tasks().forEach(task -> beat.addAllSources(task.health()));
        return MachineReport.newBuilder()
                .setMachine(config.machine())
                .setSimulated(config.source().simulated())
                .setHeartbeat(beat)
                .build();
    }

    @Override
    public synchronized Health health() {
        if (backlog().reports() == 0 || acknowledged() != lastAcknowledged) {
            lastAcknowledged = acknowledged();
            movedNanos = System.nanoTime();
        }
        boolean moving = lastAcknowledged > 0 && System.nanoTime() - movedNanos < NOTABLE_WAIT.toNanos();
        return (moving ? Health.up() : Health.down()).build();
    }

    @Override
    public void close() {
        config.source().outputs().forEach(Output::close);
        ReportStream out = reports;
        Uplink open = uplink;
        // A source that waits for room holds the stream, and has nothing to lose.
        if (out != null && !config.source().canWait()) {
            out.flush();
        }
        if (open != null) {
            open.close();
        }
    }
}
