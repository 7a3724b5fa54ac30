package io.flankwatch.api.plans;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flankwatch.api.machines.Machines;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.flankwatch.core.BadInputException;
import io.flankwatch.core.estimate.ToolState;
import io.flankwatch.core.planning.LifeOdds;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Advice")
class OutlookRoutes {
    record ToolOutlook(
            UUID toolId,
            String station,
            ToolState state,
            @Nullable Double probability,

            @Schema(description = "Why there is no probability")
            String note) {}

    record Outlook(
            int parts,

            @Schema(description = "That all last, if they wear independently; null unless each is known") @Nullable
            Double probability,

            List<ToolOutlook> tools) {}

    private final Edges edges;
    private final Machines machines;

    OutlookRoutes(Edges edges, Machines machines) {
        this.edges = edges;
        this.machines = machines;
    }

    @Operation(summary = "Says how likely each tool on a machine is to stay under its limit for so many more parts")
    @GetMapping("/api/v1/machines/{machine}/outlook")
    Outlook outlook(
            @PathVariable String machine,
            @RequestParam int parts,
            @Parameter(description = "Only the tools on these") @RequestParam(required = false) @Nullable
                    List<String> station,
            @Parameter(description = "Each tool's cutting time in a part. Default: as found for each")
                    @RequestParam(required = false)
                    @Nullable
                    Double partSeconds) {
        machines.require(machine);
        Text.within("parts", parts, 1, 1e9);
        double stated = partSeconds == null ? Double.NaN : Text.within("partSeconds", partSeconds, 0.1, 1e6);
        List<ToolOutlook> tools = edges.on(machine).stream()
                .filter(edge -> station == null || station.contains(edge.station()))
                .sorted(Comparator.comparing(Edges.Edge::station))
                .map(edge -> outlook(edge, parts * (Double.isNaN(stated) ? edge.partSeconds() : stated)))
                .toList();
        for (String wanted : requireNonNullElse(station, List.<String>of())) {
            if (tools.stream().noneMatch(tool -> tool.station().equals(wanted))) {
                throw Refusal.conflict("no tool is mounted on the station " + BadInputException.quote(wanted));
            }
        }
        boolean known = !tools.isEmpty() && tools.stream().allMatch(tool -> tool.probability() != null);
        return new Outlook(
                parts,
                known
                        ? tools.stream()
                                .mapToDouble(tool -> requireNonNull(tool.probability()))
                                .reduce(1, (a, b) -> a * b)
                        : null,
                tools);
    }

    private static ToolOutlook outlook(Edges.Edge edge, double seconds) {
        LifeOdds life = edge.life();
        if (life == null || (Double.isNaN(seconds) && life.seconds().high() > 0)) {
            return new ToolOutlook(
                    edge.id(),
                    edge.station(),
                    edge.state(),
                    null,
                    life == null
                            ? "The tool is uncalibrated."
                            : "Its cutting time in a part is not known; give partSeconds.");
        }
        return new ToolOutlook(
                edge.id(), edge.station(), edge.state(), life.seconds().high() > 0 ? life.lasts(seconds) : 0, "");
    }
}
