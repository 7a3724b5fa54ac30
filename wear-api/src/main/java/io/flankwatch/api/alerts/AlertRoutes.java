package io.flankwatch.api.alerts;

import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Text;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.security.Principal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/alerts")
@Tag(name = "Alerts")
class AlertRoutes {
    private final Alerts alerts;

    AlertRoutes(Alerts alerts) {
        this.alerts = alerts;
    }

    @Operation(summary = "Lists alerts, newest first")
    @GetMapping
    Page<Alerts.AlertView> alerts(
            @RequestParam(required = false) @Nullable UUID tool,
            @RequestParam(required = false) @Nullable String machine,
            @RequestParam(required = false) Alerts.@Nullable Status status,
            @RequestParam(required = false) @Nullable String cursor,
            @RequestParam(defaultValue = "1000") int limit) {
        return Page.of(
                alerts.before(
                        Cursor.parse(cursor, Cursor.LAST),
                        tool,
                        Text.nameOrEmpty("machine", machine),
                        status,
                        Page.requireLimit("limit", limit) + 1),
                limit,
                last -> new Cursor(last.raisedAt(), last.id()).text());
    }

    @Operation(summary = "Says that someone has seen an alert. It clears by itself when its cause is gone.")
    @PostMapping("/{id}/acknowledge")
    Alerts.AlertView acknowledge(@PathVariable UUID id, Principal caller) {
        return alerts.acknowledge(id, caller.getName());
    }

    @Operation(summary = "Says that an alarm was false or is dealt with. It clears, and its tool is no longer BROKEN.")
    @PostMapping("/{id}/dismiss")
    Alerts.AlertView dismiss(@PathVariable UUID id, Principal caller) {
        return alerts.dismiss(id, caller.getName());
    }
}
