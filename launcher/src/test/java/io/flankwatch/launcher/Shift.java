package io.flankwatch.launcher;

import static org.awaitility.Awaitility.await;

import io.flankwatch.events.v1.MachineReport;
import io.flankwatch.events.v1.ToolSettings;
import io.flankwatch.launcher.plant.Player;
import io.flankwatch.launcher.plant.Tape;
import io.flankwatch.simulator.Operation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Lathes that send frames, and a person who posts measurements, who note what was acknowledged. */
final class Shift implements AutoCloseable {
    private static final int LATHES = 12;
    private static final int SPEED_UP = 12;

    record Reading(String toolId, long timeMs, double wearMm) {
        /** Tries until it is acknowledged, under one key. */
        void post(Client api) {
            await().atMost(Duration.ofMinutes(10))
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(300))
                    .until(() -> api.send(
                                                    "POST",
                                                    "/api/v1/tools/" + toolId + "/measurements",
                                                    "{'measuredAt':'" + Instant.ofEpochMilli(timeMs) + "','wearMm':"
                                                            + wearMm + "}",
                                                    "Idempotency-Key",
                                                    toString())
                                            .status()
                                    / 100
                            == 2);
        }
    }

    final List<MachineReport> reports = new ArrayList<>();
    final List<Reading> readings = new ArrayList<>();
    private final List<Future<?>> sent = new ArrayList<>();
    private final Map<String, Player.Played> lastCuts = new ConcurrentSkipListMap<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(2);
    private final List<Future<?>> tasks;
    private volatile boolean over;

    Shift(long seed, Records kafka, Client api) {
        Map<Operation, ToolSettings> settings = Tape.settings();
        long startMs = System.currentTimeMillis() - Duration.ofDays(3).toMillis();
        List<Player> lathes = IntStream.range(0, LATHES)
                .mapToObj(n -> new Player(
                        "lathe-" + n, new Tape(100 * seed + n, Duration.ofMinutes(10 + 5 * n), settings), startMs))
                .toList();
        tasks = List.of(
                threads.submit(() -> cut(lathes, startMs, kafka)),
                threads.submit(() -> measure(new Random(seed), api)));
    }

    private Void cut(List<Player> lathes, long startMs, Records kafka) throws InterruptedException {
        for (long nowMs = startMs; !over; nowMs += 100 * SPEED_UP) {
            for (Player lathe : lathes) {
                while (lathe.dueMs() <= nowMs) {
                    Player.Played played = lathe.next();
                    reports.add(played.report());
                    sent.add(kafka.send(played.report()));
                    if (played.closesMs() > 0) {
                        lastCuts.put(lathe.machine(), played);
                    }
                }
            }
            Thread.sleep(100);
        }
        return null;
    }

    private Void measure(Random random, Client api) throws InterruptedException {
        while (!over) {
            Thread.sleep(500);
            List<Player.Played> cuts = List.copyOf(lastCuts.values());
            if (!cuts.isEmpty()) {
                Player.Played cut = cuts.get(random.nextInt(cuts.size()));
                // No two are alike, since the API takes a reading of the same time and wear for a repeat.
                Reading reading = new Reading(
                        cut.toolId(), cut.closesMs() - random.nextInt(1000), 0.08 + 0.1 * random.nextDouble());
                reading.post(api);
                readings.add(reading);
            }
        }
        return null;
    }

    /** Returns when all that was sent is acknowledged. */
    void end() throws Exception {
        over = true;
        for (Future<?> task : tasks) {
            task.get(10, TimeUnit.MINUTES);
        }
        for (Future<?> report : sent) {
            report.get(10, TimeUnit.MINUTES);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
