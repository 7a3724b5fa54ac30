package io.flankwatch.api.machines;

import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Text;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/machines")
@Tag(name = "Machines")
class MachineRoutes {
    private static final String SELECT = """
            select m.id, m.description, count(t.id) as mounted_tools, coalesce(bool_or(t.simulated), false) as simulated,
                   (select to_timestamp(max(last_ms) / 1000.0) from pace where machine = m.id) as last_cut_at
            from machine m left join tool t on t.machine = m.id and t.status = 'MOUNTED'
            """;

    record MachineView(
            String id,
            String description,
            int mountedTools,
            @Nullable Instant lastCutAt,
            boolean simulated) {}

    record MachineSettings(@Nullable String description) {}

    private final JdbcClient db;
    private final Machines machines;

    MachineRoutes(JdbcClient db, Machines machines) {
        this.db = db;
        this.machines = machines;
    }

    @Operation(summary = "Lists the machines by name")
    @GetMapping
    Page<MachineView> machines(
            @RequestParam(required = false) @Nullable String cursor, @RequestParam(defaultValue = "1000") int limit) {
        List<MachineView> found = db.sql(SELECT + "where m.id > ? group by m.id order by m.id limit ?")
                .params(Text.nameOrEmpty("cursor", cursor), Page.requireLimit("limit", limit) + 1)
                .query(MachineView.class)
                .list();
        return Page.of(found, limit, MachineView::id);
    }

    @Operation(summary = "Gives a machine")
    @GetMapping("/{machine}")
    MachineView machine(@PathVariable String machine) {
        machines.require(machine);
        return db.sql(SELECT + "where m.id = ? group by m.id")
                .param(machine)
                .query(MachineView.class)
                .single();
    }

    @Operation(summary = "Registers a machine, or describes one that has registered itself")
    @PutMapping("/{machine}")
    MachineView registerMachine(@PathVariable String machine, @RequestBody MachineSettings settings) {
        machines.register(Text.name("machine", machine));
        db.sql("update machine set description = ? where id = ?")
                .params(Text.line("description", settings.description()), machine)
                .update();
        return machine(machine);
    }
}
