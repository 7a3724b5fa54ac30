package io.flankwatch.api.machines;

import io.flankwatch.api.web.Page;
import io.flankwatch.api.web.Text;
import io.flankwatch.events.v1.Heartbeat;
import io.flankwatch.events.v1.SourceHealth;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Optional;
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
    record MachineSettings(@Nullable String description) {}

    record CollectorHealth(
            @Schema(description = "False for a collector that has sent no heartbeat; the rest is then empty")
            boolean known,

            List<SourceView> sources,

            @Schema(description = "What it writes to the machine")
            List<SourceView> outputs,

            long spoolBytes,
            long spoolLimitBytes,
            long droppedReports) {}

    record SourceView(
            String name,
            String driver,
            Link state,
            String detail,

            @Schema(description = "The age of its last value when the heartbeat was sent") @Nullable
            Double valueAgeSeconds,

            @Schema(description = "Its clock minus the collector's") @Nullable
            Double clockSkewSeconds) {}

    enum Link {
        CONNECTED,
        CONNECTING,
        SILENT,
        ENDED
    }

    private final JdbcClient db;
    private final Machines machines;
    private final MachineViews views;
    private final Signals signals;

    MachineRoutes(JdbcClient db, Machines machines, MachineViews views, Signals signals) {
        this.db = db;
        this.machines = machines;
        this.views = views;
        this.signals = signals;
    }

    @Operation(summary = "Lists the machines by name")
    @GetMapping
    Page<MachineView> machines(
            @RequestParam(required = false) @Nullable String cursor, @RequestParam(defaultValue = "1000") int limit) {
        return views.page(cursor, limit);
    }

    @Operation(summary = "Gives a machine")
    @GetMapping("/{machine}")
    MachineView machine(@PathVariable String machine) {
        machines.require(machine);
        return views.one(machine);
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

    @Operation(summary = "Gives the last 240 frames that came while this instance of the API ran, oldest first")
    @GetMapping("/{machine}/signals")
    Page<Signals.LiveFrame> liveSignals(@PathVariable String machine) {
        machines.require(machine);
        return new Page<>(signals.of(machine), null);
    }

    @Operation(summary = "Gives what the machine's collector last said of its sources and its spool")
    @GetMapping("/{machine}/collector")
    CollectorHealth collectorHealth(@PathVariable String machine) {
        machines.require(machine);
        Optional<Heartbeat> last = views.heartbeat(machine);
        Heartbeat beat = last.orElse(Heartbeat.getDefaultInstance());
        return new CollectorHealth(
                last.isPresent(),
                views(beat, beat.getSourcesList()),
                views(beat, beat.getOutputsList()),
                beat.getSpoolBytes(),
                beat.getSpoolLimitBytes(),
                beat.getDroppedReports());
    }

    private static List<SourceView> views(Heartbeat beat, List<SourceHealth> links) {
        return links.stream()
                .map(source -> new SourceView(
                        source.getName(),
                        source.getDriver(),
                        Enums.of(source.getState(), "SOURCE_STATE_", Link.SILENT),
                        source.getDetail(),
                        source.hasLastValueMs()
                                ? Math.max(0, beat.getTimeMs() - source.getLastValueMs()) / 1000.0
                                : null,
                        source.hasClockSkewMs() ? source.getClockSkewMs() / 1000.0 : null))
                .toList();
    }
}
