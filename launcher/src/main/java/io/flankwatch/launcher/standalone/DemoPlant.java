package io.flankwatch.launcher.standalone;

import static java.util.Objects.requireNonNull;

import io.flankwatch.collector.KafkaReports;
import io.flankwatch.collector.ReportStream;
import io.flankwatch.collector.SimulatorSource;
import io.flankwatch.core.chatter.Mode;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.simulator.Lathe;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** Simulated lathes, sped up, that have been cutting for different lengths of time. Each has a collector of its own. */
final class DemoPlant implements AutoCloseable {
    private static final double SPEED_UP = 4;
    private static final int HEARTBEAT_SECONDS = 2;
    private static final Logger LOG = LoggerFactory.getLogger(DemoPlant.class);

    private record Insert(String name, String description, int edges) {}

    private static final Map<Operation, Insert> INSERTS = Map.of(
            Operation.ROUGHING, new Insert("CNMG 120408", "Roughing", 4),
            Operation.FINISHING, new Insert("DNMG 150604", "Finishing", 4));

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ScheduledExecutorService heartbeats = Executors.newSingleThreadScheduledExecutor();
    private final CompletableFuture<Map<Operation, Profile>> profiles = CompletableFuture.supplyAsync(
            () -> SimulatorSource.OPERATIONS.stream()
                    .collect(Collectors.toMap(operation -> operation, SimulatedLives::profile)),
            threads);
    private final List<Future<?>> silent = new ArrayList<>();
    private final DemoCamera camera = new DemoCamera();
    private @Nullable KafkaReports kafka;

    DemoPlant start(String broker) {
        KafkaReports reports = new KafkaReports(broker, Duration.ofMinutes(5), Map.of("linger.ms", 100));
        kafka = reports;
        for (DemoLathe lathe : DemoLathe.ALL) {
            SimulatorSource source = new SimulatorSource(
                    lathe.seed(), SPEED_UP, lathe.age(), this::profile, lathe.clock(), lathe.mishap(), lathe.goals());
            source.photographWith(camera.on(lathe));
            Future<?> running = threads.submit(() -> run(source, new ReportStream(lathe.name(), true, reports)));
            if (lathe.story() == DemoLathe.Story.SILENT) {
                silent.add(running);
            }
        }
        Instant start = Instant.now();
        var unused = heartbeats.scheduleWithFixedDelay(
                () -> DemoLathe.ALL.forEach(lathe -> reports.accept(lathe.heartbeat(start, Instant.now()))),
                0,
                HEARTBEAT_SECONDS,
                TimeUnit.SECONDS);
        return this;
    }

    private Profile profile(Operation operation) {
        return requireNonNull(profiles.join().get(operation));
    }

    private void run(SimulatorSource source, ReportStream stream) {
        try {
            source.run(stream);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            if (!Thread.currentThread().isInterrupted() && !threads.isShutdown()) {
                LOG.warn("A simulated lathe has stopped: {}", e.getMessage());
            }
        }
    }

    /** Waits until the past has gone through the pipeline, so that the first look shows the present, and names things. */
    void setUp(DemoApi api) {
        Waiting.until(
                Duration.ofMinutes(1),
                () -> api.items("/machines")
                                .valueStream()
                                .filter(DemoPlant::isUpToDate)
                                .count()
                        >= DemoLathe.ALL.size());
        silent.forEach(lathe -> lathe.cancel(true));
        threads.execute(() -> camera.run(api));
        if (api.items("/tool-types").isEmpty()) {
            DemoLathe.ALL.forEach(
                    lathe -> api.put("/machines/" + lathe.name(), Map.of("description", lathe.description())));
            DemoLathe.ALL.stream()
                    .filter(lathe -> lathe.story() == DemoLathe.Story.CHATTERS)
                    .forEach(lathe -> giveTapTest(api, lathe));
            INSERTS.forEach((operation, insert) -> api.put(
                    "/tool-types/" + insert.name(),
                    Map.of(
                            "description", insert.description(),
                            "edges", insert.edges(),
                            "limitMm", operation.limitMm(),
                            "assignments",
                                    List.of(Map.of("profile", profile(operation).name())))));
        }
    }

    private static void giveTapTest(DemoApi api, DemoLathe lathe) {
        Mode mode = Lathe.LONG_HOLDER.mode();
        api.put(
                "/machines/" + lathe.name() + "/dynamics?station=" + Operation.ROUGHING.station(),
                Map.of(
                        "naturalHz", mode.naturalHz(),
                        "dampingRatio", mode.dampingRatio(),
                        "stiffnessNPerUm", mode.stiffnessNPerUm(),
                        "specificForceNPerMm2", Lathe.LONG_HOLDER.specificForceNPerMm2()));
    }

    private static boolean isUpToDate(JsonNode machine) {
        JsonNode cutAt = machine.path("lastCutAt");
        return cutAt.isString()
                && DemoLathe.ALL.stream()
                        .anyMatch(
                                lathe -> lathe.name().equals(machine.path("id").asString())
                                        && Instant.parse(cutAt.asString())
                                                .isAfter(lathe.clock().instant().minus(lathe.pause())));
    }

    @Override
    public void close() {
        heartbeats.shutdownNow();
        threads.shutdownNow();
        Waiting.until(Duration.ofSeconds(5), threads::isTerminated);
        if (kafka != null) {
            kafka.close();
        }
    }
}
