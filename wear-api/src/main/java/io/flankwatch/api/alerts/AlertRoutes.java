package io.flankwatch.api.alerts;

import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Alerts")
class AlertRoutes {
    private final Alerts alerts;

    AlertRoutes(Alerts alerts) {
        this.alerts = alerts;
    }

    @Operation(summary = "Lists alerts, newest first")
    @GetMapping("/api/v1/alerts")
    Page<Alert.AlertView> alerts(
            @RequestParam(required = false) @Nullable UUID tool,
            @RequestParam(required = false) @Nullable String cursor,
            @RequestParam(defaultValue = "1000") int limit) {
        Cursor before = Cursor.parse(cursor, Cursor.LAST);
        List<Alert> found =
                alerts.before(before.time(), before.id(), tool, Limit.of(Page.requireLimit("limit", limit) + 1));
        return Page.of(
                found.stream().map(Alert::view).toList(), limit, last -> new Cursor(last.raisedAt(), last.id()).text());
    }
}
