package io.flankwatch.collector;

import io.flankwatch.core.UnavailableException;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the tasks running beside the source. */
final class Tasks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Tasks.class);
    private static final long PAUSE_MS = 5000;

    private final List<Thread> threads;

    Tasks(List<Task> tasks, ReportStream out) {
        threads = tasks.stream()
                .map(task -> new Thread(() -> keepRunning(task, out), "task"))
                .toList();
        for (Thread thread : threads) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void keepRunning(Task task, ReportStream out) {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    task.run(out);
                } catch (RuntimeException e) {
                    LOG.warn("A task failed, and starts again: {}", UnavailableException.rootMessage(e));
                }
                Thread.sleep(PAUSE_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for as long as there is a task. */
    void await() throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
    }
}
