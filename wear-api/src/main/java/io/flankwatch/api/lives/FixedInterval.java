package io.flankwatch.api.lives;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What changing by count would cost. */
final class FixedInterval {
    /** Fewer lives say nothing of their scatter. */
    private static final int FEWEST_LIVES = 3;

    private FixedInterval() {}

    /**
     * For each job, the longest interval that would have overrun no more of these lives than the accepted risk. It is chosen
     * with hindsight, so a real one would be shorter. Failed edges are left out, since no interval prevents a crash.
     */
    static Map<String, Double> byJob(List<Life> lives) {
        Map<String, Double> intervals = new HashMap<>();
        lives.stream()
                .filter(life -> life.fullSeconds() != null && life.fullSeconds() > 0 && !life.failed())
                .collect(Collectors.groupingBy(Life::job))
                .forEach((job, alike) -> {
                    if (alike.size() >= FEWEST_LIVES) {
                        double risk =
                                alike.stream().mapToDouble(Life::risk).max().orElseThrow();
                        double[] sorted = alike.stream()
                                .mapToDouble(life -> requireNonNull(life.fullSeconds()))
                                .sorted()
                                .toArray();
                        intervals.put(job, sorted[(int) (risk * sorted.length)]);
                    }
                });
        return intervals;
    }
}
