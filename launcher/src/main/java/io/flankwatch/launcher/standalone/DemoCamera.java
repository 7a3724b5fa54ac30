package io.flankwatch.launcher.standalone;

import io.flankwatch.collector.SimulatorSource;
import io.flankwatch.vision.drawn.Insert;
import io.flankwatch.vision.photo.PhotoFile;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Draws the demo's edges as they are measured, and uploads the pictures as any camera would. The API is told no width. */
final class DemoCamera {
    private static final String NAME = "simulated camera";
    private static final double UM_PER_PIXEL = 6;
    /** Older readings go as numbers, since measuring the whole past would hold the start up. */
    private static final Duration PHOTOGRAPHED_PAST = Duration.ofMinutes(7);

    private record Shot(DemoLathe lathe, String station, Instant time, double wearMm) {}

    private final BlockingQueue<Shot> waiting = new LinkedBlockingQueue<>(1000);

    SimulatorSource.Camera on(DemoLathe lathe) {
        Instant from = lathe.clock().instant().minus(PHOTOGRAPHED_PAST);
        return (station, timeMs, wearMm) -> timeMs > from.toEpochMilli()
                && waiting.offer(new Shot(lathe, station, Instant.ofEpochMilli(timeMs), wearMm));
    }

    /** Until the thread is interrupted. */
    void run(DemoApi api) {
        if (api.items("/cameras").isEmpty()) {
            api.put("/cameras/" + NAME, Map.of("description", "Its photos are drawn", "umPerPixel", UM_PER_PIXEL));
        }
        try {
            while (true) {
                Shot shot = waiting.take();
                api.post(
                        "/photos?camera=" + NAME + "&machine=" + shot.lathe().name() + "&station=" + shot.station()
                                + "&takenAt=" + shot.time(),
                        photo(shot));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static byte[] photo(Shot shot) {
        SplittableRandom random = new SplittableRandom(shot.time().toEpochMilli());
        Insert insert = new Insert(
                640,
                480,
                1000 * shot.wearMm() / UM_PER_PIXEL,
                random.nextDouble(-8, 8),
                random.nextDouble(0.9, 1.3),
                random.nextInt(1000));
        return PhotoFile.encode(insert.photo(), "jpeg");
    }
}
