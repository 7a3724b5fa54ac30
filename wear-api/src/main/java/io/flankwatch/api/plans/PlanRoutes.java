package io.flankwatch.api.plans;

import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Text;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Plans")
class PlanRoutes {
    record Scope(
            @Schema(description = "Default: 8") @Nullable Double hours,
            @Nullable String machine,

            @Schema(description = "The share of an edge's life that may be given up to join a stop. Default: 0.1")
            @Nullable
            Double mostLoss) {}

    private final Edges edges;
    private final InsertDemand demand;
    private final Machines machines;
    private final Clock clock;

    PlanRoutes(Edges edges, InsertDemand demand, Machines machines, Clock clock) {
        this.edges = edges;
        this.demand = demand;
        this.machines = machines;
        this.clock = clock;
    }

    @Operation(summary = "Gives the coming stops for tool changes, soonest first")
    @GetMapping("/change-plan")
    ChangePlan changePlan(
            @ParameterObject Scope scope,
            @RequestParam(defaultValue = "0") int cursor,
            @RequestParam(defaultValue = "1000") int limit) {
        List<Edges.Edge> mounted = mounted(scope.machine());
        List<ChangePlan.Stop> stops = stops(mounted, scope);
        int from = (int) Math.min(Text.within("cursor", cursor, 0, 1e9), stops.size());
        int to = Math.min(from + Page.requireLimit("limit", limit), stops.size());
        return new ChangePlan(stops.subList(from, to), to < stops.size() ? String.valueOf(to) : null, (int)
                mounted.stream().filter(edge -> !edge.isPlannable()).count());
    }

    @Operation(summary = "Gives the whole plan as CSV")
    @GetMapping(path = "/change-plan.csv", produces = "text/csv")
    ResponseEntity<String> changePlanCsv(@ParameterObject Scope scope) {
        return Text.download("change-plan.csv", "text/csv", PlanFiles.csv(stops(mounted(scope.machine()), scope)));
    }

    @Operation(summary = "Gives the whole plan as iCalendar")
    @GetMapping(path = "/change-plan.ics", produces = "text/calendar")
    ResponseEntity<String> changePlanCalendar(@ParameterObject Scope scope) {
        return Text.download(
                "change-plan.ics",
                "text/calendar",
                PlanFiles.calendar(stops(mounted(scope.machine()), scope), clock.instant()));
    }

    @Operation(summary = "Gives the edges and inserts of each type that the coming hours will use")
    @GetMapping("/insert-demand")
    Page<InsertDemand.TypeDemand> insertDemand(
            @RequestParam(defaultValue = "8") double hours, @RequestParam(required = false) @Nullable String machine) {
        return new Page<>(demand.of(mounted(machine), hours(hours)), null);
    }

    private List<Edges.Edge> mounted(@Nullable String machine) {
        if (machine != null && !machine.isEmpty()) {
            machines.require(machine);
        }
        return edges.on(requireNonNullElse(machine, ""));
    }

    private List<ChangePlan.Stop> stops(List<Edges.Edge> mounted, Scope scope) {
        return ChangePlan.stops(
                mounted,
                edges::secondsToChange,
                clock.instant(),
                hours(requireNonNullElse(scope.hours(), 8.0)),
                Text.within("mostLoss", requireNonNullElse(scope.mostLoss(), 0.1), 0, 1));
    }

    private static double hours(double hours) {
        return Text.within("hours", hours, 0, 168);
    }
}
