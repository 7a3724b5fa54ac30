package io.flankwatch.api.tools;

import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Text;
import io.flankwatch.files.table.SafeCsv;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Tools")
class ToolRoutes {
    private static final int MOST_ROWS = 100_000;

    private final ToolViews views;
    private final Equipment equipment;

    ToolRoutes(ToolViews views, Equipment equipment) {
        this.views = views;
        this.equipment = equipment;
    }

    @Operation(summary = "Lists tools with their latest estimates, the most recently mounted first")
    @GetMapping("/tools")
    Page<ToolView> tools(
            @ParameterObject ToolViews.Filter filter,
            @RequestParam(required = false) @Nullable String cursor,
            @RequestParam(defaultValue = "1000") int limit) {
        List<ToolView> found =
                views.before(Cursor.parse(cursor, Cursor.LAST), filter, Page.requireLimit("limit", limit) + 1);
        return Page.of(found, limit, tool -> new Cursor(tool.mountedAt(), tool.id()).text());
    }

    @Operation(summary = "Gives the same tools as CSV, up to the latest 100,000")
    @GetMapping(path = "/tools.csv", produces = "text/csv")
    ResponseEntity<String> toolsCsv(@ParameterObject ToolViews.Filter filter) {
        return Text.download(
                "tools.csv",
                "text/csv",
                SafeCsv.of(
                        "id,machine,station,tool_type,material,edge,status,mounted_at,retired_at,reason,note,cutting_time_s,wear_mm,limit_mm,state",
                        views.before(Cursor.LAST, filter, MOST_ROWS).stream().map(tool -> new @Nullable Object[] {
                            tool.id(),
                            tool.machine(),
                            tool.station(),
                            tool.toolType(),
                            tool.material(),
                            tool.edge(),
                            tool.status(),
                            tool.mountedAt(),
                            tool.retiredAt(),
                            tool.retireReason(),
                            tool.retireNote(),
                            tool.estimate().cuttingSeconds(),
                            tool.estimate().wearMm(),
                            tool.limitMm(),
                            tool.estimate().state()
                        })));
    }

    @Operation(summary = "Gives a tool with its latest estimate")
    @GetMapping("/tools/{id}")
    ToolView tool(@PathVariable UUID id) {
        return views.one(id);
    }

    @Operation(summary = "Changes a mounted tool's settings; the estimates follow shortly")
    @PatchMapping("/tools/{id}")
    @ResponseStatus(HttpStatus.ACCEPTED)
    void change(@PathVariable UUID id, @RequestBody ToolChanges changes) {
        equipment.change(id, changes);
    }
}
