package io.flankwatch.collector;

import io.flankwatch.collector.output.Output;
import io.flankwatch.events.v1.SourceHealth;
import java.util.List;

/** Where a collector's samples come from. */
public interface Source {
    boolean simulated();

    /** Sends until the source ends or the thread is interrupted. */
    void run(ReportStream out) throws InterruptedException;

    /** True if nothing is lost while it is held up, as with a file. A full spool then makes it wait, and drops nothing. */
    default boolean canWait() {
        return false;
    }

    /** What it writes to the machine. Called by another thread. */
    default List<Output> outputs() {
        return List.of();
    }

    /** Its lines in the heartbeat. Called by another thread. */
    default List<SourceHealth> health() {
        return List.of();
    }
}
