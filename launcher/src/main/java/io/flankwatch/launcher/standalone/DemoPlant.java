package io.flankwatch.launcher.standalone;

import static java.util.Objects.requireNonNull;

import io.flankwatch.collector.KafkaReports;
import io.flankwatch.collector.ReportStream;
import io.flankwatch.collector.SimulatorSource;
import io.flankwatch.core.UnavailableException;
import io.flankwatch.core.profile.Profile;
import io.flankwatch.simulator.Operation;
import io.flankwatch.simulator.SimulatedLives;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.json.JsonMapper;

/** Simulated lathes, sped up, that have been cutting for different lengths of time. Each has a collector of its own. */
final class DemoPlant implements AutoCloseable {

    private static final double SPEED_UP = 8;

    /** As shares of the time to each lathe's first change of edge. */
    private static final double[] AGES = {0.45, 0.86, 0.02, 0.65, 0.93, 0.25, 1.05, 0.75, 0.12, 0.9, 0.55, 1.2};

    static final int LATHES = AGES.length;

    private static final Logger LOG = LoggerFactory.getLogger(DemoPlant.class);

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CompletableFuture<Map<Operation, Profile>> profiles = CompletableFuture.supplyAsync(
            () -> SimulatorSource.OPERATIONS.stream()
                    .collect(Collectors.toMap(operation -> operation, SimulatedLives::profile)),
            threads);
    private @Nullable KafkaReports kafka;

    DemoPlant start(String broker) {
        KafkaReports reports = new KafkaReports(broker, Duration.ofMinutes(5), Map.of("linger.ms", 100));
        kafka = reports;
        for (int lathe = 0; lathe < LATHES; lathe++) {

            SimulatorSource source = new SimulatorSource(
                    lathe,
                    SPEED_UP,
                    AGES[lathe],
                    operation -> requireNonNull(profiles.join().get(operation)),
                    Clock.systemUTC());
            ReportStream stream = new ReportStream(String.format(Locale.ROOT, "lathe-%02d", lathe + 1), true, reports);
            threads.execute(() -> run(source, stream));
        }
        return this;
    }

    private void run(SimulatorSource source, ReportStream stream) {
        try {
            source.run(stream);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (UnavailableException e) {
            if (!threads.isShutdown()) {
                LOG.warn("A simulated lathe has stopped: {}", e.getMessage());
            }
        }
    }

    /** Waits until the past has gone through the pipeline, so that the first look shows the present. */
    void awaitVisible(String apiUrl, String key) {
        HttpClient client = HttpClient.newHttpClient();
        HttpRequest request = HttpRequest.newBuilder(URI.create(apiUrl + "/api/v1/machines"))
                .header("Authorization", "Bearer " + key)
                .build();
        Waiting.until(
                Duration.ofMinutes(1),
                () -> client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                        .handle((answer, failure) -> answer != null && cuttingLathes(answer.body()) >= LATHES)
                        .join());
    }

    private static long cuttingLathes(String machines) {
        Instant recently = Instant.now().minusSeconds(10);
        return JsonMapper.shared()
                .readTree(machines)
                .path("items")
                .valueStream()
                .map(machine -> machine.path("lastCutAt"))
                .filter(time ->
                        time.isString() && Instant.parse(time.asString()).isAfter(recently))
                .count();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        Waiting.until(Duration.ofSeconds(5), threads::isTerminated);
        if (kafka != null) {
            kafka.close();
        }
    }
}
