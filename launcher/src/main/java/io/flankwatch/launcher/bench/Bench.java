package io.flankwatch.launcher.bench;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.events.Topic;
import io.flankwatch.launcher.plant.Part;
import io.flankwatch.launcher.plant.PassThrough;
import io.flankwatch.launcher.plant.Plant;
import io.flankwatch.launcher.plant.Role;
import io.flankwatch.launcher.standalone.Waiting;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** One run: each reader works off the same backlog by itself, and then all follow the lathes live. */
final class Bench {
    private static final String ESTIMATOR_GROUP = "flankwatch-estimator";
    private static final String API_GROUP = "flankwatch-api";

    private final Plant plant;
    private final Offsets offsets;
    private final Load load;
    private final Figures figures;
    private final PrintWriter progress;

    Bench(Plant plant, Offsets offsets, Load load, Figures figures, PrintWriter progress) {
        this.plant = plant;
        this.offsets = offsets;
        this.load = load;
        this.figures = figures;
        this.progress = progress;
    }

    void run(Duration warmUp, Duration length) throws IOException, InterruptedException {
        offsets.create(Topic.FRAMES.name(), PassThrough.NAME);
        long reports = load.sendBacklog();
        progress.println("Timing the pass-through, the estimator and the API on a backlog of " + reports + " frames.");
        double peer;
        try (Part copier = plant.add(Role.PASS_THROUGH, "pass-through", Map.of())) {
            peer = CatchUp.sharePerSecond(copier, () -> offsets.committed(PassThrough.NAME, Topic.FRAMES), reports);
        }
        Part estimator = plant.add(Role.ESTIMATOR, "estimator", Map.of());
        double own = CatchUp.sharePerSecond(estimator, () -> offsets.committed(ESTIMATOR_GROUP, Topic.FRAMES), reports);
        Part api = plant.add(Role.API, "api", Map.of("flankwatch.limits.requests-per-second", 10_000));
        // Each partition ends with a marker, which a reader need not pass.
        long updates = offsets.written(Topic.ESTIMATES) - 2 * Plant.PARTITIONS;
        double stored = CatchUp.sharePerSecond(api, () -> offsets.committed(API_GROUP, Topic.ESTIMATES), updates);
        figures.throughput(reports * peer, reports * own, reports * stored);
        progress.println("Running the lathes live for " + warmUp.plus(length).toSeconds() + " s.");
        live(estimator.awaitReady(), api.awaitReady(), warmUp, length);
    }

    private void live(Part estimator, Part api, Duration warmUp, Duration length)
            throws IOException, InterruptedException {
        Delays delays = new Delays(api.url(), plant.key());
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            List<Future<?>> tasks = List.of(
                    threads.submit(() -> {
                        load.play(delays::offer);
                        return null;
                    }),
                    threads.submit(() -> {
                        delays.follow();
                        return null;
                    }));
            Thread.sleep(warmUp.toMillis());
            List<Figures.Moment> moments = new ArrayList<>(List.of(moment(estimator, api)));
            long endMs = moments.get(0).timeMs() + length.toMillis();
            long stepMs = Math.max(60_000, length.toMillis() / 10);
            while (System.currentTimeMillis() < endMs && tasks.stream().noneMatch(Future::isDone)) {
                long leftMs = endMs - System.currentTimeMillis();
                Thread.sleep(Math.max(0, leftMs < 1.5 * stepMs ? leftMs : stepMs));
                moments.add(moment(estimator, api));
            }
            Waiting.until(
                    Duration.ofMinutes(3),
                    () -> delays.reaches(endMs) || tasks.stream().anyMatch(Future::isDone));
            List.of(plant.broker(), estimator, api).forEach(Part::requireAlive);
            load.requireNoFailure();
            if (!delays.reaches(endMs)) {
                throw new UnavailableException(
                        "the API fell behind by minutes, or stopped answering; try fewer --lathes", null);
            }
            figures.live(moments, delays.between(moments.get(0).timeMs(), endMs));
        } finally {
            threads.shutdownNow();
        }
    }

    private Figures.Moment moment(Part estimator, Part api) throws IOException {
        Map<String, Usage> usage = new LinkedHashMap<>();
        usage.put("estimator", Usage.of(List.of(estimator.handle())));
        usage.put("API", Usage.of(List.of(api.handle())));
        usage.put("PostgreSQL", Usage.of(plant.databaseProcesses()));
        usage.put("Kafka", Usage.of(List.of(plant.broker().handle())));
        usage.put("the lathes", Usage.of(List.of(ProcessHandle.current())));
        return new Figures.Moment(
                System.currentTimeMillis(),
                usage,
                Usage.bytesIn(plant.databaseFiles().resolve("base").toFile()),
                offsets.bytes());
    }
}
