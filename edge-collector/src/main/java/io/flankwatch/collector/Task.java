package io.flankwatch.collector;

import io.flankwatch.events.v1.SourceHealth;
import java.util.List;

/** Work beside the source, on a thread of its own, such as watching a folder for photos. */
public interface Task {
    /** Runs until the thread is interrupted. An exception is logged, and the task is started again. */
    void run(ReportStream out) throws InterruptedException;

    /** Its line in the heartbeat, if it has one. */
    default List<SourceHealth> health() {
        return List.of();
    }
}
