package io.flankwatch.launcher.standalone;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what gives no signal. */
public final class Waiting {
    private Waiting() {}

    /** False if the time ran out, or the thread was interrupted. */
    public static boolean until(Duration patience, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > patience.toNanos()) {
                return false;
            }
            try {
                Thread.sleep(150);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
        return true;
    }
}
