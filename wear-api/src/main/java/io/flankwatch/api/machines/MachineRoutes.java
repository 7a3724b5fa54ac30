package io.flankwatch.api.machines;

import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Refusal;
import io.flankwatch.core.Names;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Machines")
class MachineRoutes {
    record MachineView(
            String id, int mountedTools, @Nullable Instant lastCutAt, boolean simulated) {}

    private final JdbcClient db;

    MachineRoutes(JdbcClient db) {
        this.db = db;
    }

    @Operation(summary = "Lists the machines by name")
    @GetMapping("/api/v1/machines")
    Page<MachineView> machines(
            @RequestParam(defaultValue = "") String cursor, @RequestParam(defaultValue = "1000") int limit) {
        List<MachineView> found = db.sql("""
                        select m.id, count(t.id) as mounted_tools, coalesce(bool_or(t.simulated), false) as simulated,
                               (select max(last_cut_at) from tool where machine = m.id) as last_cut_at
                        from machine m left join tool t on t.machine = m.id and t.retired_at is null
                        where m.id > ? group by m.id order by m.id limit ?""")
                .params(
                        cursor.isEmpty() ? "" : Refusal.checked(() -> Names.require("cursor", cursor)),
                        Page.requireLimit("limit", limit) + 1)
                .query(MachineView.class)
                .list();
        return Page.of(found, limit, MachineView::id);
    }
}
