package io.flankwatch.collector.spool;

import io.flankwatch.events.v1.MachineReport;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes reports at any time, with or without a broker, and gets them to Kafka in order. */
public final class Uplink implements Consumer<MachineReport>, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Uplink.class);
    private static final Duration LAST_CALL = Duration.ofSeconds(2);

    private final Spool spool;
    private final Sender sender;
    private final boolean sourceCanWait;
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2, work -> {
        Thread thread = new Thread(work, "uplink");
        thread.setDaemon(true);
        return thread;
    });

    /**
     * @param producerSettings asked again after each failure; throws an UnavailableException while the broker's address is unknown
     * @param sourceCanWait whether a full spool holds up the source, as it may a file, or drops the oldest frames
     */
    public Uplink(SpoolSettings settings, Supplier<Map<String, Object>> producerSettings, boolean sourceCanWait) {
        this.sourceCanWait = sourceCanWait;
        spool = Spool.open(settings, LOG::warn);
        sender = new Sender(spool, producerSettings, LOG::warn);
        var unusedSending = threads.scheduleWithFixedDelay(this::send, 0, 5, TimeUnit.SECONDS);
        var unusedSyncing = threads.scheduleWithFixedDelay(spool::sync, 1, 1, TimeUnit.SECONDS);
    }

    private void send() {
        try {
            sender.run();
        } catch (RuntimeException e) {
            LOG.error("Sending failed, and starts again: {}", e.toString(), e);
        }
    }

    @Override
    public void accept(MachineReport report) {
        try {
            if (sourceCanWait) {
                spool.awaitRoom();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        spool.add(report);
    }

    /** Returns when the broker has it all, however long that takes. */
    public void awaitAcknowledged() throws InterruptedException {
        while (!spool.awaitEmpty(Duration.ofMinutes(1))) {
            LOG.debug("Still waiting for the broker");
        }
    }

    /** The reports that the broker has taken in this run. */
    public long acknowledged() {
        return sender.acknowledged();
    }

    public Backlog backlog() {
        return spool.backlog();
    }

    /** What the broker does not take at once stays in the spool, for the next run. */
    @Override
    public void close() {
        boolean interrupted = false;
        try {
            spool.awaitEmpty(LAST_CALL);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        threads.shutdownNow();
        spool.close();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
