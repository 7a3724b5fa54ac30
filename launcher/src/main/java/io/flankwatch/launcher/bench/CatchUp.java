package io.flankwatch.launcher.bench;

import io.flankwatch.core.UnavailableException;
import io.flankwatch.launcher.plant.Part;
import io.flankwatch.launcher.standalone.Waiting;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Times a reader that works off a backlog. */
final class CatchUp {
    /** The start is left out, since Java is still compiling then. */
    private static final double WARM_UP_SHARE = 1 / 3.0;

    private CatchUp() {}

    /** Returns the share of the backlog that it does in a second; NaN if that went too fast to be timed. */
    static double sharePerSecond(Part reader, LongSupplier done, long all) {
        long now = doneAtLeast(reader, done, (long) (WARM_UP_SHARE * all));
        long start = System.nanoTime();
        long end = doneAtLeast(reader, done, all);
        return end == now ? Double.NaN : (end - now) / (double) all / ((System.nanoTime() - start) / 1e9);
    }

    private static long doneAtLeast(Part reader, LongSupplier done, long count) {
        long now = done.getAsLong();
        while (now < count) {
            long before = now;
            if (!Waiting.until(Duration.ofMinutes(3), () -> !reader.handle().isAlive() || done.getAsLong() > before)) {
                throw new UnavailableException(reader + " has stopped reading; see " + reader.folder(), null);
            }
            reader.requireAlive();
            now = done.getAsLong();
        }
        return now;
    }
}
