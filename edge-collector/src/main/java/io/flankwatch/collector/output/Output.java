package io.flankwatch.collector.output;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.events.v1.SourceState;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Keeps an outlet at its resting value, unless another has just been set. Every other value runs out by itself, so a
 * signal that falls silent leaves nothing behind. Setting never waits: a thread of its own connects and writes.
 */
public final class Output implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Output.class);
    /** Writing again shows a dead link before it is needed, and lets the device watch the collector. */
    private static final long REPEAT_NANOS = 250_000_000;

    private static final long RETRY_NANOS = 500_000_000;
    private static final long CLOSING_MS = 3000;

    private final String name;
    private final Outlet outlet;
    private final Order rest;
    private final Thread thread;
    private final AtomicReference<Order> wanted;
    private volatile @Nullable Order delivered;
    private volatile String trouble = "";
    private volatile boolean closed;

    /** It stands until {@code endNanos}. If it has a {@code holdNanos}, that counts anew from its delivery. */
    private record Order(double value, long endNanos, long holdNanos) {}

    /** Starts to connect. */
    public Output(String name, Outlet outlet, double restingValue) {
        this.name = name;
        this.outlet = outlet;
        rest = new Order(restingValue, 0, 0);
        wanted = new AtomicReference<>(rest);
        thread = new Thread(this::run, "output-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    /** For so long from now, unless it is set again. */
    public void set(double value, Duration validity) {
        order(new Order(value, System.nanoTime() + validity.toNanos(), 0));
    }

    /** For so long from when the device has it. It is given up if the device cannot be reached within the patience. */
    public void pulse(double value, Duration length, Duration patience) {
        order(new Order(value, System.nanoTime() + patience.toNanos(), length.toNanos()));
    }

    public void release() {
        if (!rest.equals(wanted.get())) {
            order(rest);
        }
    }

    private void order(Order order) {
        if (!closed || order.equals(rest)) {
            wanted.set(order);
            LockSupport.unpark(thread);
        }
    }

    /** Whether the last write succeeded. */
    public boolean connected() {
        return delivered != null;
    }

    /** Whether the device has confirmed what is wanted now. */
    public boolean upToDate() {
        return Objects.equals(wanted.get(), delivered);
    }

    public SourceHealth health() {
        return SourceHealth.newBuilder()
                .setName(name)
                .setDriver(outlet.protocol())
                .setState(connected() ? SourceState.SOURCE_STATE_CONNECTED : SourceState.SOURCE_STATE_CONNECTING)
                .setDetail(trouble)
                .build();
    }

    private void run() {
        while (!closed) {
            long startNanos = System.nanoTime();
            try (Outlet.Connection connection = outlet.connect()) {
                serve(connection);
            } catch (IOException | RuntimeException e) {
                delivered = null;
                tell(e instanceof IOException ? String.valueOf(e.getMessage()) : UnavailableException.rootMessage(e));
            } catch (InterruptedException e) {
                return;
            }
            // A link that had stood for a while is tried again at once, since a stop may be waiting.
            while (!closed && System.nanoTime() - startNanos < RETRY_NANOS) {
                LockSupport.parkNanos(startNanos + RETRY_NANOS - System.nanoTime());
            }
        }
    }

    private void serve(Outlet.Connection connection) throws IOException, InterruptedException {
        while (true) {
            Order order = standing();
            connection.write(order.value);
            if (order.holdNanos > 0) {
                Order held = new Order(order.value, System.nanoTime() + order.holdNanos, 0);
                order = wanted.compareAndSet(order, held) ? held : order;
            }
            delivered = order;
            tell("");
            if (closed && order.equals(rest)) {
                return;
            }
            if (upToDate()) {
                LockSupport.parkNanos(
                        order.equals(rest) ? REPEAT_NANOS : Math.min(REPEAT_NANOS, order.endNanos - System.nanoTime()));
            }
        }
    }

    private Order standing() {
        return wanted.updateAndGet(order -> System.nanoTime() - order.endNanos < 0 ? order : rest);
    }

    private void tell(String now) {
        if (!now.equals(trouble)) {
            trouble = now;
            LOG.atLevel(now.isEmpty() ? Level.INFO : Level.WARN)
                    .log("output {}: {}", name, now.isEmpty() ? "connected" : now);
        }
    }

    /** Waits briefly for what stands to run out, and leaves the device at rest. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(CLOSING_MS);
            release();
            thread.join(CLOSING_MS / 3);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        thread.interrupt();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
