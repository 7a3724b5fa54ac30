package io.flankwatch.api.plans;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flankwatch.api.machines.MachineView;
import io.flankwatch.api.machines.MachineViews;
import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.machines.Presence;
import io.flankwatch.api.web.Page;
import io.flankwatch.core.estimate.ToolState;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.sql.ResultSet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What a screen on the wall shows, in one small answer. Numbers are rounded, since it is asked for every few seconds. */
@RestController
@RequestMapping("/api/v1/fleet")
@Tag(name = "Plans")
class FleetRoutes {
    record FleetMachine(
            String id,
            String description,
            boolean simulated,
            @JsonUnwrapped Presence presence,
            List<FleetTool> tools) {}

    record FleetTool(
            UUID id,
            String station,
            @Nullable String toolType,
            ToolState state,
            @Nullable Double wearMm,
            @Nullable Double wearLowMm,
            @Nullable Double wearHighMm,
            double limitMm,
            @Nullable Double trend,

            @Schema(description = "Time on the clock until CHANGE will be called, at the station's recent pace")
            @Nullable
            Double changeInSeconds,

            @Schema(description = "The same in cutting time") @Nullable
            Double changeInCuttingSeconds,

            @Schema(description = "The same in parts") @Nullable
            Double changeInParts,

            @Schema(description = "The kinds of its alerts that have not cleared")
            List<String> alerts,

            boolean measureNow,

            @Schema(description = "When its last applied measurement was taken") @Nullable
            Instant measuredAt) {}

    private final MachineViews views;
    private final Machines machines;
    private final Edges edges;
    private final JdbcClient db;

    FleetRoutes(MachineViews views, Machines machines, Edges edges, JdbcClient db) {
        this.views = views;
        this.machines = machines;
        this.edges = edges;
        this.db = db;
    }

    @Operation(summary = "Lists the machines by name, each with its mounted tools and when they are due")
    @GetMapping
    Page<FleetMachine> fleet(
            @RequestParam(required = false) @Nullable String cursor, @RequestParam(defaultValue = "1000") int limit) {
        Page<MachineView> page = views.page(cursor, limit);
        return new Page<>(withTools(page.items()), page.next());
    }

    @Operation(summary = "Gives one machine in the same way")
    @GetMapping("/{machine}")
    FleetMachine fleetMachine(@PathVariable String machine) {
        machines.require(machine);
        return withTools(List.of(views.one(machine))).get(0);
    }

    private List<FleetMachine> withTools(List<MachineView> found) {
        List<String> names = found.stream().map(MachineView::id).toList();
        Map<UUID, List<String>> alerts = new HashMap<>();
        db.sql("select distinct tool_id, kind from alert where cleared_at is null and machine = any(?) order by kind")
                .param(names.toArray(String[]::new))
                .query((ResultSet row) -> {
                    alerts.computeIfAbsent(row.getObject(1, UUID.class), tool -> new ArrayList<>())
                            .add(row.getString(2));
                });
        Map<String, List<FleetTool>> tools = edges.on(names).stream()
                .sorted(Comparator.comparing(Edges.Edge::station))
                .collect(Collectors.groupingBy(
                        Edges.Edge::machine,
                        Collectors.mapping(
                                edge -> tool(edge, alerts.getOrDefault(edge.id(), List.of())), Collectors.toList())));
        return found.stream()
                .map(one -> new FleetMachine(
                        one.id(),
                        one.description(),
                        one.simulated(),
                        one.presence(),
                        tools.getOrDefault(one.id(), List.of())))
                .toList();
    }

    private FleetTool tool(Edges.Edge edge, List<String> alerts) {
        boolean due = edge.state().compareTo(ToolState.CHANGE) >= 0;
        double seconds = due || edge.life() != null ? edges.secondsToChange(edge) : Double.NaN;
        Edges.Wear wear = edge.wear();
        return new FleetTool(
                edge.id(),
                edge.station(),
                edge.toolType(),
                edge.state(),
                rounded(wear.mm(), 1e4),
                rounded(wear.lowMm(), 1e4),
                rounded(wear.highMm(), 1e4),
                wear.limitMm(),
                rounded(wear.trend(), 1e3),
                rounded(due ? 0 : seconds / edge.duty(), 1),
                rounded(seconds, 1),
                rounded(seconds / edge.partSeconds(), 10),
                alerts,
                wear.measureNow(),
                wear.measuredAt());
    }

    private static @Nullable Double rounded(double value, double steps) {
        return Double.isFinite(value) ? Math.rint(value * steps) / steps : null;
    }
}
