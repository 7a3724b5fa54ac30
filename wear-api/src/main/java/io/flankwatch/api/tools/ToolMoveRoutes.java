package io.flankwatch.api.tools;

import io.flankwatch.api.web.Refusal;
import io.flankwatch.api.web.Text;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** What is done to a tool. Each takes the time at which it was done, which defaults to now. */
@RestController
@RequestMapping("/api/v1/tools")
@Tag(name = "Tools")
class ToolMoveRoutes {
    record Moment(@Nullable Instant at) {}

    record Move(
            @Nullable String machine,
            @Nullable String station,
            @Nullable Instant at) {}

    record Retirement(
            @Schema(requiredMode = Schema.RequiredMode.REQUIRED)
            Tool.@Nullable Reason reason,

            @Nullable String note,
            @Nullable Instant at) {}

    private final Mounts mounts;
    private final ToolViews views;
    private final Clock clock;

    ToolMoveRoutes(Mounts mounts, ToolViews views, Clock clock) {
        this.mounts = mounts;
        this.views = views;
        this.clock = clock;
    }

    @Operation(summary = "Mounts a new insert, and retires the edge on its station")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<ToolView> mount(@RequestBody Mount mount) {
        return created(mounts.mount(mount, Refusal.past("mountedAt", mount.mountedAt(), clock)));
    }

    @Operation(summary = "Turns the insert to its next edge, which is a new tool")
    @PostMapping("/{id}/index")
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<ToolView> index(@PathVariable UUID id, @RequestBody(required = false) @Nullable Moment moment) {
        return created(mounts.index(id, time(moment)));
    }

    @Operation(summary = "Takes a tool off its machine, to be used again")
    @PostMapping("/{id}/unmount")
    ToolView unmount(@PathVariable UUID id, @RequestBody(required = false) @Nullable Moment moment) {
        mounts.unmount(id, time(moment));
        return views.one(id);
    }

    @Operation(summary = "Puts a mounted or unmounted tool on a free station, with its wear")
    @PostMapping("/{id}/move")
    ToolView move(@PathVariable UUID id, @RequestBody Move move) {
        mounts.move(
                id,
                Text.name("machine", move.machine()),
                Text.name("station", move.station()),
                Refusal.past("at", move.at(), clock));
        return views.one(id);
    }

    @Operation(summary = "Ends a tool's life, with the reason")
    @PostMapping("/{id}/retire")
    ToolView retire(@PathVariable UUID id, @RequestBody Retirement retirement) {
        mounts.retire(
                id,
                Refusal.past("at", retirement.at(), clock),
                Refusal.given("reason", retirement.reason()),
                Text.line("note", retirement.note()));
        return views.one(id);
    }

    private Instant time(@Nullable Moment moment) {
        return Refusal.past("at", moment == null ? null : moment.at(), clock);
    }

    private ResponseEntity<ToolView> created(UUID id) {
        return ResponseEntity.created(URI.create("/api/v1/tools/" + id)).body(views.one(id));
    }
}
