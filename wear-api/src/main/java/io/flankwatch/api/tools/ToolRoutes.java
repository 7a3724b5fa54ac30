package io.flankwatch.api.tools;

import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.Names;
import io.flankwatch.core.estimate.ToolState;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/tools")
@Tag(name = "Tools")
class ToolRoutes {
    private final ToolViews views;
    private final Mounts mounts;

    ToolRoutes(ToolViews views, Mounts mounts) {
        this.views = views;
        this.mounts = mounts;
    }

    @Operation(summary = "Lists tools with their latest estimates, the most recently mounted first")
    @GetMapping
    Page<ToolView> tools(
            @RequestParam(defaultValue = "") String machine,
            @RequestParam(required = false) @Nullable ToolState state,
            @RequestParam(required = false) @Nullable Boolean mounted,
            @RequestParam(required = false) @Nullable String cursor,
            @RequestParam(defaultValue = "1000") int limit) {
        List<ToolView> found = views.before(
                Cursor.parse(cursor, Cursor.LAST),
                machine.isEmpty() ? machine : Refusal.checked(() -> Names.require("machine", machine)),
                state,
                mounted,
                Page.requireLimit("limit", limit) + 1);
        return Page.of(found, limit, tool -> new Cursor(tool.mountedAt(), tool.id()).text());
    }

    @Operation(summary = "Gives a tool with its latest estimate")
    @GetMapping("/{id}")
    ToolView tool(@PathVariable UUID id) {
        return views.one(id);
    }

    @Operation(summary = "Mounts a new edge, and retires the one on its station")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<ToolView> mount(
            @RequestBody Mount mount, @RequestHeader(name = "Idempotency-Key", required = false) @Nullable String key) {
        UUID id = mounts.mount(mount, key);
        return ResponseEntity.created(URI.create("/api/v1/tools/" + id)).body(views.one(id));
    }

    @Operation(summary = "Changes a mounted tool's profile, limit, risk or part time; the estimates follow shortly")
    @PatchMapping("/{id}")
    @ResponseStatus(HttpStatus.ACCEPTED)
    void change(@PathVariable UUID id, @RequestBody ToolChanges changes) {
        mounts.change(id, changes);
    }
}
