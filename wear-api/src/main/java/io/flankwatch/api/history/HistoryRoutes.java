package io.flankwatch.api.history;

import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Tools")
class HistoryRoutes {
    private final History history;
    private final Tools tools;

    HistoryRoutes(History history, Tools tools) {
        this.history = history;
        this.tools = tools;
    }

    @Operation(summary = "Gives a tool's estimates, oldest first; with points, the whole life thinned to that many")
    @GetMapping("/api/v1/tools/{id}/history")
    Page<History.HistoryPoint> history(
            @PathVariable UUID id,
            @RequestParam(required = false) @Nullable Integer points,
            @RequestParam(defaultValue = "0") long cursor,
            @RequestParam(defaultValue = "5000") int limit) {
        tools.require(id);
        if (points != null) {
            return new Page<>(history.thinned(id, Page.requireLimit("points", points)), null);
        }
        return Page.of(
                history.after(id, cursor, Page.requireLimit("limit", limit) + 1),
                limit,
                point -> String.valueOf(point.time().toEpochMilli()));
    }
}
