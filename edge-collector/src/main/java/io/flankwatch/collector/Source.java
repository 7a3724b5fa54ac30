package io.flankwatch.collector;

/** Where a collector's samples come from. */
public interface Source {
    boolean simulated();

    /** Sends until the source ends or the thread is interrupted. */
    void run(ReportStream out) throws InterruptedException;
}
