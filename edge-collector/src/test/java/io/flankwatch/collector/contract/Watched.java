package io.flankwatch.collector.contract;

import io.flankwatch.collector.CollectorConfig;
import io.flankwatch.collector.DriverSource;
import io.flankwatch.collector.machine.MachineState;
import io.flankwatch.collector.machine.Tap;
import io.flankwatch.collector.merge.Connections;
import io.flankwatch.core.signal.Frame;
import io.flankwatch.core.signal.Sample;
import io.flankwatch.events.v1.SourceHealth;
import io.flankwatch.files.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The drivers of a configuration, running, with all that comes out of them kept. */
public final class Watched implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("flankwatch.test.patience", 60));

    private final List<Seen> samples = Collections.synchronizedList(new ArrayList<>());
    private final List<Sent> frames = Collections.synchronizedList(new ArrayList<>());
    private final List<String> stations = Collections.synchronizedList(new ArrayList<>());
    private final Connections connections;
    private Wire.Work pulse = () -> {};

    /** A sample of the first channel. */
    public record Seen(double seconds, double value) {}

    public record Sent(String station, Frame frame) {}

    /** The sections begin on line 4 of the file. */
    public static CollectorConfig config(Path folder, String sections) throws IOException {
        return CollectorConfig.read(
                Files.writeString(folder.resolve("lathe.yaml"), "format: 1\nmachine: lathe-1\ndata: data\n" + sections),
                new Findings(note -> {}));
    }

    public Watched(Path folder, String sections) throws IOException {
        DriverSource lathe = (DriverSource) config(folder, sections).source();
        Tap recorder = new Tap() {
            @Override
            public void sample(Sample sample, MachineState machine) {
                samples.add(new Seen(sample.timeSeconds, sample.values.length == 0 ? Double.NaN : sample.values[0]));
            }

            @Override
            public void toolChanged(double seconds, String station) {
                stations.add(station);
            }
        };
        connections = new Connections(
                lathe.sources(),
                lathe.rules(),
                List.of(recorder),
                (station, frame) -> frames.add(new Sent(station, frame)),
                Clock.systemUTC());
    }

    /** Has this done some twenty times a second during every wait. */
    public Watched pulsing(Wire.Work work) {
        pulse = work;
        return this;
    }

    public void until(String what, BooleanSupplier condition) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - startNanos > PATIENCE.toNanos()) {
                throw new AssertionError(
                        "waited in vain for " + what + ": " + connections.health() + connections.values());
            }
            pulse.run();
            Thread.sleep(50);
            connections.watch();
        }
    }

    public void untilNumber(String input, double expected) throws IOException, InterruptedException {
        until(
                input + " to be " + expected,
                () -> Double.isNaN(expected) ? Double.isNaN(number(input)) : Math.abs(number(input) - expected) < 1e-4);
    }

    public void untilDetail(String part) throws IOException, InterruptedException {
        until("the remark " + part, () -> health().getDetail().contains(part));
    }

    /** Of the first source. */
    public SourceHealth health() {
        return connections.health().get(0);
    }

    public double number(String input) {
        return value(input).map(Connections.Shown::number).orElse(Double.NaN);
    }

    public String text(String input) {
        return value(input).map(Connections.Shown::text).orElse("");
    }

    private Optional<Connections.Shown> value(String input) {
        return connections.values().stream()
                .filter(value -> value.name().equals(input))
                .findFirst();
    }

    public List<Seen> samples() {
        return List.copyOf(samples);
    }

    public List<Sent> sent() {
        return List.copyOf(frames);
    }

    public List<Frame> frames() {
        return sent().stream().map(Sent::frame).toList();
    }

    /** Each that has settled, in order. */
    public List<String> stations() {
        return List.copyOf(stations);
    }

    @Override
    public void close() {
        connections.close();
    }
}
