package io.flankwatch.api.measurements;

import io.flankwatch.api.tools.Tools;
import io.flankwatch.api.web.Cursor;
import io.flankwatch.api.web.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/tools/{id}/measurements")
@Tag(name = "Measurements")
class MeasurementRoutes {
    private static final String SELECT = """
            select m.id, m.measured_at, m.wear_mm, m.sigma_mm, m.status, coalesce(m.at_cutting_s, (
                select cutting_s from estimate
                where tool_id = m.tool_id and time_ms <= (1000 * extract(epoch from m.measured_at))::bigint + 1
                order by time_ms desc limit 1), 0) as cutting_seconds
            from measurement m where m.tool_id = ?
            """;

    record MeasurementView(
            UUID id,
            Instant measuredAt,
            double wearMm,
            @Nullable Double sigmaMm,
            double cuttingSeconds,
            StoredMeasurement.Status status) {}

    private final Measurements measurements;
    private final Tools tools;
    private final JdbcClient db;

    MeasurementRoutes(Measurements measurements, Tools tools, JdbcClient db) {
        this.measurements = measurements;
        this.tools = tools;
        this.db = db;
    }

    @Operation(summary = "Takes a reading, which recalibrates the tool as of the time that it was taken")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<MeasurementView> measure(@PathVariable UUID id, @RequestBody NewMeasurement posted) {
        UUID added = measurements.add(id, posted);
        return ResponseEntity.created(URI.create("/api/v1/tools/" + id + "/measurements/" + added))
                .body(measurement(id, added));
    }

    @Operation(summary = "Lists a tool's readings, oldest first")
    @GetMapping
    Page<MeasurementView> measurements(
            @PathVariable UUID id,
            @RequestParam(required = false) @Nullable String cursor,
            @RequestParam(defaultValue = "1000") int limit) {
        tools.require(id);
        Cursor after = Cursor.parse(cursor, Cursor.FIRST);
        List<MeasurementView> found = db.sql(
                        SELECT + "and (m.measured_at, m.id) > (?, ?) order by m.measured_at, m.id limit ?")
                .params(id, after.sqlTime(), after.id(), Page.requireLimit("limit", limit) + 1)
                .query(MeasurementView.class)
                .list();
        return Page.of(found, limit, last -> new Cursor(last.measuredAt(), last.id()).text());
    }

    @Operation(summary = "Gives a reading, with what became of it")
    @GetMapping("/{measurementId}")
    MeasurementView measurement(@PathVariable UUID id, @PathVariable UUID measurementId) {
        return db.sql(SELECT + "and m.id = ?")
                .params(id, measurementId)
                .query(MeasurementView.class)
                .optional()
                .orElseThrow(() -> Measurements.notFound(measurementId));
    }

    @Operation(summary = "Withdraws a reading; the estimates become what they would have been without it")
    @DeleteMapping("/{measurementId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void withdraw(@PathVariable UUID id, @PathVariable UUID measurementId) {
        measurements.withdraw(id, measurementId);
    }
}
