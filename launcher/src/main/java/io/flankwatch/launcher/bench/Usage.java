package io.flankwatch.launcher.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the processes of one part have used, as Linux tells it.
 *
 * @param memoryBytes resident now, with shared pages divided among their users; 0 where the system does not say
 */
record Usage(double processorSeconds, long memoryBytes) {

    static Usage of(List<ProcessHandle> processes) {
        return new Usage(
                processes.stream()
                                .mapToLong(one -> one.info()
                                        .totalCpuDuration()
                                        .orElse(Duration.ZERO)
                                        .toMillis())
                                .sum()
                        / 1e3,
                processes.stream().mapToLong(Usage::resident).sum());
    }

    private static long resident(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream()
                    .filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }

    /** A file that goes meanwhile counts as empty. */
    static long bytesIn(File folder) {
        File[] inside = folder.listFiles();
        return inside == null
                ? folder.length()
                : Stream.of(inside).mapToLong(Usage::bytesIn).sum();
    }
}
