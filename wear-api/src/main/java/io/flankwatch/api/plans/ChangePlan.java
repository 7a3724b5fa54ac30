package io.flankwatch.api.plans;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.core.estimate.ToolState;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The next change of each mounted tool on the wall clock, with those of one machine joined into stops. */
record ChangePlan(
        List<Stop> items,
        @Nullable String next,

        @Schema(description = "Mounted tools that have no millimetres or no known pace")
        int unplannedTools) {

    record Stop(
            String machine,
            Instant at,

            @Schema(description = "It has not cut for half an hour; the plan supposes that it goes on now")
            boolean idle,

            boolean simulated,
            List<Change> changes) {}

    record Change(
            UUID toolId,
            String station,
            @Nullable String toolType,

            @Schema(description = "False if the insert has another edge to turn to")
            boolean newInsert,

            ToolState state,

            @Schema(description = "When it would be due by itself")
            Instant dueAt,

            @Schema(description = "The cutting time given up by changing it at this stop")
            double lostSeconds) {}

    private record Due(Edges.Edge edge, double cuttingSeconds, double wallSeconds) {}

    /** In order of time. A change is brought forward to a stop if that loses no more than this share of the edge's life. */
    static List<Stop> stops(
            List<Edges.Edge> edges,
            ToDoubleFunction<Edges.Edge> secondsToChange,
            Instant now,
            double hours,
            double mostLoss) {
        Map<String, List<Due>> byMachine = new HashMap<>();
        Map<String, Long> lastCutMs = new HashMap<>();
        for (Edges.Edge edge : edges) {
            lastCutMs.merge(edge.machine(), edge.lastCutMs(), Math::max);
            if (edge.isPlannable()) {
                double seconds = secondsToChange.applyAsDouble(edge);
                byMachine
                        .computeIfAbsent(edge.machine(), machine -> new ArrayList<>())
                        .add(new Due(edge, seconds, seconds == 0 ? 0 : seconds / edge.duty()));
            }
        }
        List<Stop> stops = new ArrayList<>();
        byMachine.forEach((machine, waiting) -> {
            waiting.sort(Comparator.comparingDouble(Due::wallSeconds));
            boolean idle = now.toEpochMilli() - lastCutMs.getOrDefault(machine, 0L) > Machines.LONGEST_PAUSE.toMillis();
            while (!waiting.isEmpty() && waiting.get(0).wallSeconds() <= 3600 * hours) {
                Due first = waiting.get(0);
                List<Change> changes = new ArrayList<>();
                for (Iterator<Due> each = waiting.iterator(); each.hasNext(); ) {
                    Due due = each.next();
                    Edges.Edge edge = due.edge();
                    double lost = due.wallSeconds() == first.wallSeconds()
                            ? 0
                            : (due.wallSeconds() - first.wallSeconds()) * edge.duty();
                    if (lost <= mostLoss * (edge.cuttingSeconds() + due.cuttingSeconds())) {
                        changes.add(new Change(
                                edge.id(),
                                edge.station(),
                                edge.toolType(),
                                edge.needsNewInsert(0),
                                edge.state(),
                                after(now, due),
                                lost));
                        each.remove();
                    }
                }
                stops.add(
                        new Stop(machine, after(now, first), idle, first.edge().simulated(), changes));
            }
        });
        stops.sort(Comparator.comparing(Stop::at).thenComparing(Stop::machine));
        return stops;
    }

    private static Instant after(Instant now, Due due) {
        return now.truncatedTo(ChronoUnit.SECONDS).plusSeconds((long) Math.min(due.wallSeconds(), 1e10));
    }
}
